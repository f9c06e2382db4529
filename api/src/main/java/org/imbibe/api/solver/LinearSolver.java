package org.imbibe.api.solver;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/** Solves sparse linear systems. */
@Slot(key = "solver", description = "The linear solver.")
public interface LinearSolver extends Configurable {
    /** {@return a new session, for one thread and one sequence of related systems} */
    Session open();

    /** {@return whether the solver can work on rows that are spread over several processes} */
    default boolean distributes() {
        return false;
    }

    /** Holds what can be reused from one system to the next. */
    interface Session extends AutoCloseable {
        /**
         * Sets the system for the solves that follow. If its {@code column} array is the very array of the last
         * system, only values have changed.
         *
         * @param system unchanged until the next update
         */
        void update(LinearSystem system);

        /**
         * Solves until the Euclidean norm of the true residual is within the solver's tolerance times {@code scale},
         * or as small as rounding allows.
         *
         * @param right the right-hand side
         * @param solution a first guess, replaced by the solution, ghosts included
         * @param scale the size of residual that counts as 1; 0 stands for the norm of the right-hand side
         * @return the number of iterations
         * @throws SimulationException if the solver fails
         */
        int solve(double[] right, double[] solution, double scale);

        /** Frees what the garbage collector cannot. */
        @Override
        default void close() {}
    }
}
