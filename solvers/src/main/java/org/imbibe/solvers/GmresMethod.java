package org.imbibe.solvers;

import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.Krylov;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.krylov.GmresSession;

/** Lends {@link Gmres} to solvers that bring their own preconditioner. */
public final class GmresMethod implements Krylov {
    @Override
    public LinearSolver.Session open(
            Preconditioner preconditioner, double tolerance, int maxIterations, Workers workers) {
        GmresSession.Limits limits = new GmresSession.Limits(tolerance, maxIterations, Gmres.RESTART, Gmres.ADVICE);
        return Gmres.open(preconditioner, limits, true, workers);
    }
}
