package org.imbibe.physics.twophase.input;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;

/** A number for each cell, which means what a law makes of it. */
public final class RockProperty {
    @Parameter(
            value = "A number for each cell, which laws read by its name, in Java and in formulas.",
            key = Parameter.INLINE)
    public Field value;
}
