package org.imbibe.solvers;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.multigrid.Multigrid;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.MatrixBlock;
import org.imbibe.solvers.sparse.SquareInverse;

/** An inverse of one square block of a system, which it finds again when the values change. */
final class BlockSolver implements Preconditioner.Inverse {
    private final Function<LinearSystem, SparseMatrix> source;
    private final MatrixBlock block;
    private final int[] pattern;
    private final SquareInverse inverse;

    /** Inverts a block of one of the system's matrices. All processes call this together. */
    BlockSolver(
            LinearSystem system,
            Function<LinearSystem, SparseMatrix> source,
            MatrixBlock block,
            BiFunction<Csr, Halo, SquareInverse> method) {
        this.source = source;
        this.block = block;
        SparseMatrix matrix = source.apply(system);
        pattern = matrix.column();
        inverse = method.apply(block.extract(matrix), block.halo());
    }

    /** Inverts the whole matrix. */
    static BlockSolver whole(LinearSystem system, BiFunction<Csr, Halo, SquareInverse> method) {
        return new BlockSolver(
                system, LinearSystem::matrix, MatrixBlock.whole(system.matrix().halo()), method);
    }

    /** Builds multigrid on a block of the surrogate, or of the matrix if there is none. */
    static BlockSolver multigrid(LinearSystem system, MatrixBlock block, Workers workers) {
        return new BlockSolver(
                system,
                next -> Objects.requireNonNullElse(next.surrogate(), next.matrix()),
                block,
                (matrix, halo) -> Multigrid.of(matrix, halo, workers));
    }

    /** Both vectors begin with the block's first unknown. */
    @Override
    public void apply(double[] residual, double[] correction) {
        inverse.apply(residual, correction);
    }

    @Override
    public boolean refresh(LinearSystem system) {
        SparseMatrix matrix = source.apply(system);
        if (matrix.halo().communicator().max(matrix.column() == pattern ? 0 : 1) > 0) {
            return false;
        }
        inverse.refresh(block.extract(matrix));
        return true;
    }
}
