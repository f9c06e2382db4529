package org.imbibe.laws;

import jakarta.inject.Inject;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** p_c = p_t + (p_max − p_t) F(1 − Se; L, E, T) + (p_min − p_t) F(Se; L', E', T'), with the shape F of {@link LetShape}. */
@Plugin(name = "let", description = "Lomeland and Ebeltoft's curve, for primary drainage or for imbibition.")
public final class LetCapillary implements CapillaryPressure {
    @Parameter(value = "The capillary pressure at Se = 0.", unit = Quantity.PRESSURE, required = true)
    private double maxPressure;

    @Parameter(value = "The threshold pressure, from which both branches start.", unit = Quantity.PRESSURE)
    private double thresholdPressure;

    @Parameter(value = "The capillary pressure at Se = 1; if unset, the threshold pressure.", unit = Quantity.PRESSURE)
    private @Nullable Double minPressure;

    @Parameter(value = "L of the branch that rises toward dry rock.", above = 0, required = true)
    private double l;

    @Parameter(value = "E of the branch that rises toward dry rock.", above = 0, required = true)
    private double e;

    @Parameter(value = "T of the branch that rises toward dry rock.", above = 0, required = true)
    private double t;

    @Parameter(value = "L of the branch that falls toward wet rock.", above = 0)
    private double wetL = 1;

    @Parameter(value = "E of the branch that falls toward wet rock.", above = 0)
    private double wetE = 1;

    @Parameter(value = "T of the branch that falls toward wet rock.", above = 0)
    private double wetT = 1;

    @Inject
    private GivenKeys given;

    private double wetDrop;

    @Override
    public void prepare() {
        wetDrop = minPressure == null ? 0 : thresholdPressure - minPressure;
        if (maxPressure < thresholdPressure) {
            throw new InputException("max-pressure", "must be at least the threshold pressure");
        }
        if (wetDrop < 0) {
            throw new InputException("min-pressure", "must be at most the threshold pressure");
        }
        if (minPressure == null && (given.has("wet-l") || given.has("wet-e") || given.has("wet-t"))) {
            throw new InputException("min-pressure", "missing. Without it wet-l, wet-e and wet-t have no effect");
        }
    }

    @Override
    public double pressure(double se, Rock rock) {
        return thresholdPressure
                + (maxPressure - thresholdPressure) * LetShape.value(1 - se, l, e, t)
                - (wetDrop == 0 ? 0 : wetDrop * LetShape.value(se, wetL, wetE, wetT));
    }

    @Override
    public double slope(double se, Rock rock) {
        return -(maxPressure - thresholdPressure) * LetShape.slope(1 - se, l, e, t)
                - (wetDrop == 0 ? 0 : wetDrop * LetShape.slope(se, wetL, wetE, wetT));
    }
}
