package org.imbibe.api.sensor;

import org.imbibe.api.Slot;

/** Tells where the mesh should be fine. */
@Slot(key = "refinement", description = "Where the mesh should be fine.")
public interface RefinementCriterion extends Sensor {
    /**
     * Rates a cell. A {@link Marking} compares the ratings of all cells.
     *
     * @param cell the cell
     * @return a finite number that is not negative, and larger where refinement helps more
     */
    double indicator(CellState cell);

    /** {@return whether the mesh should adapt at all} */
    default boolean adapts() {
        return true;
    }
}
