package org.imbibe.physics.twophase.input;

import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.jspecify.annotations.Nullable;

/** The length of a run and of its steps. */
public final class Timing {
    @Parameter(value = "When the run ends.", unit = Quantity.TIME, above = 0, required = true)
    public double end;

    @Parameter(value = "The time between pressure solves.", unit = Quantity.TIME, above = 0, unset = "auto")
    public @Nullable Double step;

    @Parameter(value = "The mean relative change of mobility that an automatic step aims at.", min = 1e-5, max = 0.5)
    public double tolerance = 0.02;

    @Parameter(value = "What chooses the automatic steps.", plugin = "mobility-change")
    public StepControl control;
}
