package org.imbibe.api.solver;

import org.imbibe.api.parallel.Workers;

/**
 * A solver with next to no set-up, for systems that storage dominates, as those of implicit transport mostly are. The
 * pattern must be symmetric, and each row scaled so that its storage term is about 1. The pieces of a scheme can
 * inject it, and should turn to the case's {@link LinearSolver} where it does not converge.
 */
public interface TransportSolver {
    /**
     * Prepares for a pattern.
     *
     * @param matrix whose values the caller changes in place
     * @param workers the run's threads
     * @return a session for one thread
     */
    Session open(SparseMatrix matrix, Workers workers);

    /** Solves with one matrix as its values change. All processes make each call together. */
    interface Session {
        /** Takes up the matrix's present values. */
        void factor();

        /**
         * Improves a solution.
         *
         * @param right the right-hand side
         * @param solution a first guess, replaced by the result, ghosts included
         * @param target the Euclidean norm of the residual at which to stop
         * @param iterations the most to take
         * @return whether the target was met
         */
        boolean solve(double[] right, double[] solution, double target, int iterations);

        /**
         * Measures a solution.
         *
         * @param right the right-hand side
         * @param solution with its ghosts
         * @return the Euclidean norm of the residual
         */
        double residualNorm(double[] right, double[] solution);
    }
}
