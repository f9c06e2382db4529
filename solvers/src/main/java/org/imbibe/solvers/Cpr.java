package org.imbibe.solvers;

import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.factor.BlockDilu;
import org.imbibe.solvers.multigrid.Multigrid;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/**
 * The constrained pressure residual method (Wallis, 1983), for unknowns that alternate between pressure and saturation:
 * a multigrid cycle on the pressure block, and then block ILU on what that leaves of the whole system's residual.
 */
final class Cpr implements Preconditioner.Inverse {
    private final Workers workers;
    private final Halo halo;
    private final Csr whole;
    private final Csr pressures;
    private final SquareInverse multigrid;
    private final BlockDilu factors;
    private final double[] blocks;
    private final double[] pressureResidual;
    private final double[] pressureCorrection;
    private final double[] rest;
    private final double[] local;

    /** Takes the pattern of the cells, the four values of each of its entries, and the same as a matrix of numbers. */
    Cpr(SparseMatrix cells, double[] blocks, SparseMatrix matrix, Workers workers) {
        this.blocks = blocks;
        this.workers = workers;
        halo = matrix.halo();
        whole = Csr.view(matrix, 0, matrix.rows());
        pressures = Csr.view(cells, 0, cells.rows()).with(new double[cells.column().length]);
        extractPressures();
        multigrid = Multigrid.of(pressures, cells.halo(), workers);
        factors = new BlockDilu(cells);
        factors.factor(blocks);
        pressureResidual = new double[cells.columns()];
        pressureCorrection = new double[cells.columns()];
        rest = new double[matrix.columns()];
        local = new double[matrix.columns()];
    }

    private void extractPressures() {
        for (int row = 0; row < pressures.rows(); row++) {
            for (int k = pressures.start()[row], from = whole.start()[2 * row];
                    k < pressures.end()[row];
                    k++, from += 2) {
                pressures.value()[k] = whole.value()[from];
            }
        }
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        for (int cell = 0; cell < pressures.rows(); cell++) {
            pressureResidual[cell] = residual[2 * cell];
        }
        multigrid.apply(pressureResidual, pressureCorrection);
        for (int cell = 0; cell < pressures.rows(); cell++) {
            correction[2 * cell] = pressureCorrection[cell];
            correction[2 * cell + 1] = 0;
        }
        halo.share(correction);
        System.arraycopy(residual, 0, rest, 0, whole.rows());
        whole.multiplyAdd(-1, correction, 1, rest, workers);
        factors.apply(rest, local);
        for (int row = 0; row < whole.rows(); row++) {
            correction[row] += local[row];
        }
    }

    /** The matrix changes its values in place. */
    @Override
    public boolean refresh(LinearSystem system) {
        extractPressures();
        multigrid.refresh(pressures);
        factors.factor(blocks);
        return true;
    }
}
