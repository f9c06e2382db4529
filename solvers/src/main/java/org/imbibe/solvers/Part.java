package org.imbibe.solvers;

import java.util.function.Function;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** An inverse of one square part of a system, which it finds again when the values change. */
final class Part implements Preconditioner.Inverse {
    private final boolean inSurrogate;
    private final int first;
    private final int last;
    private final int[] pattern;
    private final SquareInverse inverse;

    /** Inverts the unknowns from {@code first} up to {@code last}, of the system's surrogate if asked and given. */
    Part(LinearSystem system, boolean inSurrogate, int first, int last, Function<Csr, SquareInverse> method) {
        this.inSurrogate = inSurrogate;
        this.first = first;
        this.last = last;
        SparseMatrix source = source(system);
        pattern = source.column();
        inverse = method.apply(Csr.block(source, first, last));
    }

    /** Inverts all the rows of this process. */
    static Part whole(LinearSystem system, Function<Csr, SquareInverse> method) {
        return new Part(system, false, 0, system.matrix().rows(), method);
    }

    private SparseMatrix source(LinearSystem system) {
        SparseMatrix surrogate = system.surrogate();
        return inSurrogate && surrogate != null ? surrogate : system.matrix();
    }

    /** Both vectors begin with the part's first unknown. */
    @Override
    public void apply(double[] residual, double[] correction) {
        inverse.apply(residual, correction);
    }

    @Override
    public boolean refresh(LinearSystem system) {
        SparseMatrix source = source(system);
        if (source.column() != pattern) {
            return false;
        }
        inverse.refresh(Csr.block(source, first, last));
        return true;
    }
}
