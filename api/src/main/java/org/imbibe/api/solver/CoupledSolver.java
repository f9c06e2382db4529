package org.imbibe.api.solver;

import org.imbibe.api.parallel.Workers;

/**
 * A solver for the Newton systems of pressure and saturation together. Each cell has two unknowns, its pressure and then
 * its saturation, and two equations: the balance of both phases, which must be elliptic in the pressures, and then that
 * of one. The pieces of a scheme can inject it.
 */
public interface CoupledSolver {
    /**
     * Prepares for a pattern. All processes call this together.
     *
     * @param pattern a row for each cell; its values are not read
     * @param workers the run's threads
     * @return a session for one thread
     */
    Session open(SparseMatrix pattern, Workers workers);

    /** Solves systems of one pattern. All processes make each call together. */
    interface Session {
        /**
         * Solves from a first guess of zero.
         *
         * @param blocks for each entry of the pattern its four values, row by row
         * @param right two for each cell and ghost
         * @param solution receives two for each cell and ghost
         * @param reduction the factor by which the Euclidean norm of the residual should fall
         * @return the number of iterations
         * @throws SimulationException if the solver does not converge
         */
        int solve(double[] blocks, double[] right, double[] solution, double reduction);
    }
}
