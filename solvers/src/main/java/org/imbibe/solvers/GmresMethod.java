package org.imbibe.solvers;

import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.Krylov;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.Preconditioner;

/** Lends {@link Gmres} to solvers that bring their own preconditioner. */
public final class GmresMethod implements Krylov {
    @Override
    public LinearSolver.Session open(
            Preconditioner preconditioner, double tolerance, int maxIterations, Workers workers) {
        Gmres gmres = new Gmres();
        gmres.preconditioner = preconditioner;
        gmres.tolerance = tolerance;
        gmres.maxIterations = maxIterations;
        gmres.workers = workers;
        return gmres.open();
    }
}
