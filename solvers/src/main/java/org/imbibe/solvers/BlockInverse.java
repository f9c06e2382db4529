package org.imbibe.solvers;

import java.util.Arrays;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.factor.Downwind;
import org.imbibe.solvers.factor.IncompleteLu;
import org.imbibe.solvers.multigrid.Multigrid;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;
import org.jspecify.annotations.Nullable;

/**
 * One multigrid cycle on each of two blocks. Across processes each cycle sees only its own rows, as in additive Schwarz
 * without overlap.
 */
final class BlockInverse implements Preconditioner.Inverse {
    private final Workers workers;
    private final Halo halo;
    private final boolean triangular;
    private final Csr firstPattern;
    private final int @Nullable [] schurPattern;
    private final SquareInverse first;
    private final SquareInverse second;
    private final double[] secondResidual;
    private final double[] secondCorrection;

    /** The second block's rows, as far as they meet the first block's unknowns. */
    private Csr coupling;

    private BlockInverse(LinearSystem system, boolean triangular, Workers workers) {
        SparseMatrix matrix = system.matrix();
        this.workers = workers;
        this.halo = matrix.halo();
        this.triangular = triangular;
        int split = system.split();
        firstPattern = Csr.block(matrix, 0, split);
        schurPattern = schurPattern(system);
        first = Multigrid.of(firstPattern, workers);
        second = Multigrid.of(secondBlock(system), workers);
        coupling = Csr.view(matrix, split, matrix.rows(), halo.size() > halo.owned() ? halo.size() : split);
        secondResidual = new double[coupling.rows()];
        secondCorrection = new double[coupling.rows()];
    }

    /** Builds the inverse. A lone block gets multigrid too, unless it is a transport matrix. */
    static Preconditioner.Inverse of(LinearSystem system, boolean triangular, Workers workers) {
        SparseMatrix matrix = system.matrix();
        if (matrix.halo().communicator().max(matrix.rows() - system.split()) > 0) {
            return new BlockInverse(system, triangular, workers);
        }
        return new WholeInverse(
                system, block -> Downwind.isDirected(block) ? new IncompleteLu(block) : Multigrid.of(block, workers));
    }

    private static Csr secondBlock(LinearSystem system) {
        SparseMatrix schur = system.schur();
        return schur == null
                ? Csr.block(system.matrix(), system.split(), system.matrix().rows())
                : Csr.block(schur, 0, schur.rows());
    }

    private static int @Nullable [] schurPattern(LinearSystem system) {
        SparseMatrix schur = system.schur();
        return schur == null ? null : schur.column();
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        int split = firstPattern.rows();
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
        if (!Arrays.equals(schurPattern, schurPattern(system))) {
            return false;
        }
        first.refresh(firstPattern.with(system.matrix().value()));
        second.refresh(secondBlock(system));
        coupling = coupling.with(system.matrix().value());
        return true;
    }
}
