package org.imbibe.solvers;

import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.api.solver.TransportSolver;
import org.imbibe.solvers.krylov.BiCgStab;

/** Lends {@link BiCgStab} to implicit transport. */
public final class BiCgStabMethod implements TransportSolver {
    @Override
    public Session open(SparseMatrix matrix, Workers workers) {
        return new BiCgStab(matrix, workers);
    }
}
