package org.imbibe.solvers;

import java.util.Arrays;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.MatrixBlock;

/** One multigrid cycle on each of two blocks. */
final class BlockInverse implements Preconditioner.Inverse {
    private final Workers workers;
    private final Halo halo;
    private final boolean triangular;
    private final int split;
    private final BlockSolver first;
    private final BlockSolver second;
    private final double[] secondResidual;
    private final double[] secondCorrection;

    /** The second block's rows, as far as they meet the first block's unknowns. */
    private Csr coupling;

    private BlockInverse(LinearSystem system, boolean triangular, Workers workers) {
        SparseMatrix matrix = system.matrix();
        this.workers = workers;
        this.triangular = triangular;
        halo = matrix.halo();
        split = system.split();
        first = BlockSolver.multigrid(system, MatrixBlock.of(halo, 0, split), workers);
        second = BlockSolver.multigrid(system, MatrixBlock.of(halo, split, matrix.rows()), workers);
        coupling = Csr.view(matrix, split, matrix.rows()).leading(halo.size() > halo.owned() ? halo.size() : split);
        secondResidual = new double[coupling.rows()];
        secondCorrection = new double[coupling.rows()];
    }

    /** Builds the inverse. A lone block gets what suits it. */
    static Preconditioner.Inverse of(LinearSystem system, boolean triangular, Workers workers) {
        SparseMatrix matrix = system.matrix();
        if (matrix.halo().communicator().max(matrix.rows() - system.split()) > 0) {
            return new BlockInverse(system, triangular, workers);
        }
        return BlockSolver.whole(system, (rows, numbering) -> TransportInverse.choose(rows, numbering, workers));
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        first.apply(residual, correction);
        System.arraycopy(residual, split, secondResidual, 0, secondResidual.length);
        if (triangular) {
            // Ghosts of both blocks are mixed, so those of the second are given zeros.
            Arrays.fill(correction, split, halo.owned(), 0);
            halo.share(correction);
            coupling.multiplyAdd(-1, correction, 1, secondResidual, workers);
        }
        second.apply(secondResidual, secondCorrection);
        System.arraycopy(secondCorrection, 0, correction, split, secondCorrection.length);
    }

    @Override
    public boolean refresh(LinearSystem system) {
        coupling = coupling.with(system.matrix().value());
        return first.refresh(system) && second.refresh(system);
    }
}
