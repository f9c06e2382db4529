package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** With m = 1 − 1/n: p_c = (Se^(−1/m) − 1)^(1/n) / α. */
@Plugin(name = "van-genuchten", description = "Van Genuchten's curve, which has no entry pressure.")
public final class VanGenuchtenCapillary implements CapillaryPressure {
    @Parameter(
            value = "The inverse of the curve's pressure scale.",
            unit = Quantity.INVERSE_PRESSURE,
            above = 0,
            required = true)
    private double alpha;

    @Parameter(value = "The shape exponent; m = 1 - 1/n.", above = 1, required = true)
    private double n;

    @Override
    public double pressure(double se, Rock rock) {
        // Written as Se^(−1/(n − 1)) (1 − Se^(1/m))^(1/n), so that no term overflows before the result does.
        return Math.pow(se, -1 / (n - 1)) * Math.pow(drained(se), 1 / n) / alpha;
    }

    @Override
    public double slope(double se, Rock rock) {
        return -Math.pow(se, -n / (n - 1)) * Math.pow(drained(se), 1 / n - 1) / (alpha * (n - 1));
    }

    /** 1 − Se^(1/m), with all its digits near Se = 1. */
    private double drained(double se) {
        return Math.abs(Math.expm1(Math.log(se) * n / (n - 1)));
    }
}
