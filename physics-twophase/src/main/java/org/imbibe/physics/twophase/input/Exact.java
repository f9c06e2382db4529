package org.imbibe.physics.twophase.input;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** A manufactured solution, from which sources, initial and boundary values follow. */
public final class Exact {
    @Parameter(value = "The exact wetting pressure.", unit = Quantity.PRESSURE)
    public Field pressure;

    @Parameter("The exact wetting saturation.")
    public Field saturation;
}
