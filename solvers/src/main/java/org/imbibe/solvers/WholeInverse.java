package org.imbibe.solvers;

import java.util.function.Function;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** An inverse of all the rows of this process, whatever their block. */
final class WholeInverse implements Preconditioner.Inverse {
    private final Csr pattern;
    private final SquareInverse inverse;

    WholeInverse(LinearSystem system, Function<Csr, SquareInverse> method) {
        pattern = Csr.block(system.matrix(), 0, system.matrix().rows());
        inverse = method.apply(pattern);
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        inverse.apply(residual, correction);
    }

    @Override
    public boolean refresh(LinearSystem system) {
        inverse.refresh(pattern.with(system.matrix().value()));
        return true;
    }
}
