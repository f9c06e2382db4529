package org.imbibe.physics.twophase.input;

import java.util.Locale;
import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.jspecify.annotations.Nullable;

/** The length of a run and of its steps. */
public final class Timing implements Configurable {
    private static final double MOST_STEPS = 1e9;

    @Parameter(value = "When the run ends.", unit = Quantity.TIME, above = 0, required = true)
    public double end;

    @Parameter(value = "The time between pressure solves.", unit = Quantity.TIME, above = 0, unset = "auto")
    public @Nullable Double step;

    @Parameter(value = "The mean relative change of mobility that an automatic step aims at.", min = 1e-5, max = 0.5)
    public double tolerance = 0.02;

    @Parameter(value = "What chooses the automatic steps.", plugin = "mobility-change")
    public StepControl control;

    @Override
    public void prepare() {
        if (step != null && end / step >= MOST_STEPS) {
            throw new InputException(
                    "step",
                    String.format(
                            Locale.ROOT,
                            "%.3g steps would be needed to reach time.end, and a run takes fewer than a billion. Check the units of both keys, or leave this one out for automatic steps",
                            end / step));
        }
    }
}
