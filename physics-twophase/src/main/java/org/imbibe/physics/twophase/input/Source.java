package org.imbibe.physics.twophase.input;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** Injection or withdrawal spread through the rock. */
public final class Source {
    @Parameter(value = "Volume for each bulk volume and time; positive injects.", unit = Quantity.RATE)
    public Field rate;

    @Parameter(value = "The wetting share of what is injected.", min = 0, max = 1)
    public Field wettingFraction = Field.constant(1);
}
