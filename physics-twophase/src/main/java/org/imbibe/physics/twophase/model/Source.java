package org.imbibe.physics.twophase.model;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** Injection or withdrawal spread through the rock. */
public final class Source {
    @Parameter(value = "Volume for each bulk volume and time; positive injects.", unit = Quantity.RATE)
    Field rate;

    @Parameter(value = "The wetting share of what is injected.", min = 0, max = 1)
    Field wettingFraction = Field.constant(1);

    /** Returns the volume for each bulk volume and second; positive injects. */
    public Field rate() {
        return rate;
    }

    /** Returns the wetting share of what is injected. */
    public Field wettingFraction() {
        return wettingFraction;
    }
}
