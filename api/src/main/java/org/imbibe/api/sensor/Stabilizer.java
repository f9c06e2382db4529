package org.imbibe.api.sensor;

import org.imbibe.api.Slot;

/** Artificial viscosity for the saturation equation. */
@Slot(key = "stabilizer", description = "Artificial viscosity for the saturation equation.")
public interface Stabilizer extends Sensor {
    /**
     * Chooses the viscosity of a cell. Half its size times its wave speed equals first-order upwinding.
     *
     * @param cell the cell
     * @return square metres a second; finite and not negative
     */
    double viscosity(CellState cell);

    /** {@return the factor on the viscous penalty of saturation jumps, for forms that have one} */
    default double penalty() {
        return 1;
    }
}
