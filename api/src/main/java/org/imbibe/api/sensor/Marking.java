package org.imbibe.api.sensor;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/** Turns the indicators of all cells into the two values that divide refinement, rest and coarsening. */
@Slot(key = "adapt.marking", description = "Which cells are refined and coarsened, given their indicators.")
public interface Marking extends Configurable {
    /**
     * Chooses the dividing values.
     *
     * @param indicators those of the whole mesh
     * @return the same choice on every process
     */
    Cuts cuts(Indicators indicators);

    /** The distribution of an indicator over the whole mesh. */
    interface Indicators {
        /** {@return the largest indicator} */
        double max();

        /**
         * Ranks the cells.
         *
         * @param share from 0 to 1
         * @return the indicator that this share of the cells does not exceed
         */
        double quantile(double share);
    }

    /**
     * The dividing values.
     *
     * @param refine cells with a positive indicator of at least this are refined
     * @param coarsen other cells with an indicator of at most this are coarsened
     */
    record Cuts(double refine, double coarsen) {}
}
