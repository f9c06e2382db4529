package org.imbibe.solvers;

import jakarta.inject.Inject;
import org.imbibe.api.Plugin;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;

/** Block Gauss–Seidel, which is exact but for multigrid when the continuous unknowns do not feel the constants. */
@Plugin(
        name = "block-triangular",
        description = "Algebraic multigrid on the continuous block, then on the constants with the updated residual.")
public final class BlockTriangular implements Preconditioner {
    @Inject
    Workers workers;

    @Override
    public Inverse build(LinearSystem system) {
        return BlockInverse.of(system, true, workers);
    }
}
