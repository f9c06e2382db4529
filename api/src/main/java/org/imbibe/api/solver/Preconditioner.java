package org.imbibe.api.solver;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/** An approximate inverse for an iterative solver. */
@Slot(key = "solver.preconditioner", description = "The preconditioner of an iterative solver.")
public interface Preconditioner extends Configurable {
    /**
     * Builds the approximate inverse.
     *
     * @param system unchanged until the inverse is refreshed
     * @return an operator for one thread
     */
    Inverse build(LinearSystem system);

    /** A built approximate inverse. */
    interface Inverse {
        /**
         * Applies the operator.
         *
         * @param residual left unchanged
         * @param correction overwritten
         */
        void apply(double[] residual, double[] correction);

        /**
         * Follows a change of values for less than a new build costs.
         *
         * @param system with the pattern that the inverse was built on
         * @return false if a new build is needed instead
         */
        default boolean refresh(LinearSystem system) {
            return false;
        }
    }
}
