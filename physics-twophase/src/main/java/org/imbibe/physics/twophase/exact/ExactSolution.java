package org.imbibe.physics.twophase.exact;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** A manufactured solution, from which sources, initial and boundary values follow. */
public final class ExactSolution {
    @Parameter(value = "The exact wetting pressure.", unit = Quantity.PRESSURE)
    Field pressure;

    @Parameter("The exact wetting saturation.")
    Field saturation;

    /** Returns the wetting pressure. */
    public Field pressure() {
        return pressure;
    }

    /** Returns the wetting saturation. */
    public Field saturation() {
        return saturation;
    }
}
