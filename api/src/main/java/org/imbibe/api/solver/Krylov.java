package org.imbibe.api.solver;

import org.imbibe.api.parallel.Workers;

/**
 * An iterative method that a solver can borrow through {@link java.util.ServiceLoader}, so that it need only bring a
 * preconditioner.
 */
public interface Krylov {
    /**
     * Opens a session, which works on distributed rows too.
     *
     * @param preconditioner built and refreshed as the session sees fit; it keeps one inverse at a time
     * @param tolerance the residual at which to stop, relative to the scale of each solve
     * @param maxIterations the most in one solve
     * @param workers the run's threads
     * @return a session for one thread
     */
    LinearSolver.Session open(Preconditioner preconditioner, double tolerance, int maxIterations, Workers workers);
}
