package org.imbibe.api.law;

import org.imbibe.api.Configurable;

/**
 * What all closure laws share: an optional history for each cell. Refinement copies the history to the children and
 * coarsening averages it by pore volume. A law that wraps another leaves the first entries to the wrapped law.
 */
public interface Law extends Configurable {
    /** {@return how many numbers the law keeps for each cell} */
    default int historySize() {
        return 0;
    }

    /**
     * Starts the history of a cell.
     *
     * @param se the initial effective saturation
     * @param rock the cell
     * @param history zeros, to be overwritten
     */
    default void start(double se, Rock rock, double[] history) {}

    /**
     * Updates the history of a cell after an accepted step.
     *
     * @param se the effective saturation that the step reached
     * @param rock the cell, with its history before the update
     * @param history the history, to be changed in place
     */
    default void remember(double se, Rock rock, double[] history) {}

    /**
     * Tells a wrapper where the curves begin, as the first row of a table does.
     *
     * @param rock the cell
     * @return the wetting saturation below which the law is constant
     */
    default double lowestSaturation(Rock rock) {
        return rock.residualWetting();
    }

    /**
     * Tells a wrapper where the curves end, as the last row of a table does.
     *
     * @param rock the cell
     * @return the wetting saturation above which the law is constant
     */
    default double highestSaturation(Rock rock) {
        return 1 - rock.residualNonwetting();
    }
}
