package org.imbibe.solvers;

import jakarta.inject.Inject;
import org.imbibe.api.Plugin;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;

/** Block Jacobi, the preconditioner of Lee and Wheeler. */
@Plugin(
        name = "block-diagonal",
        description = "Algebraic multigrid on the continuous block and on the constants, independently.")
public final class BlockDiagonal implements Preconditioner {
    @Inject
    Workers workers;

    @Override
    public Inverse build(LinearSystem system) {
        return BlockInverse.of(system, false, workers);
    }
}
