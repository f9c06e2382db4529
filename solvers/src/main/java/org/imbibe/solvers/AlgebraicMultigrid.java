package org.imbibe.solvers;

import jakarta.inject.Inject;
import org.imbibe.api.Plugin;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.sparse.MatrixBlock;

/** One hierarchy for both blocks where the system offers a surrogate; otherwise block triangular. */
@Plugin(name = "multigrid", description = "Algebraic multigrid on the continuous unknowns and the constants together.")
public final class AlgebraicMultigrid implements Preconditioner {
    @Inject
    Workers workers;

    @Override
    public Inverse build(LinearSystem system) {
        return system.surrogate() != null
                ? BlockSolver.multigrid(
                        system, MatrixBlock.whole(system.matrix().halo()), workers)
                : BlockInverse.of(system, true, workers);
    }
}
