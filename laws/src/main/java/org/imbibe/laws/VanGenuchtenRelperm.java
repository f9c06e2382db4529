package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** With m = 1 − 1/n and u = (1 − Se^(1/m))^m: k_w = √Se (1 − u)² and k_n = (1 − Se)^γ u². */
@Plugin(name = "van-genuchten", description = "Van Genuchten's curves, from Mualem's pore model.")
public final class VanGenuchtenRelperm implements RelativePermeability {
    @Parameter(value = "The shape exponent; m = 1 - 1/n.", above = 1, required = true)
    private double n;

    @Parameter(value = "The power of 1 - Se in the non-wetting curve: 1/2 in DuMux, 1/3 in OPM.", min = 0)
    private double nonwettingExponent = 0.5;

    @Override
    public double wetting(double se, Rock rock) {
        double filled = Math.expm1(logU(se));
        return Math.sqrt(se) * filled * filled;
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return Math.pow(1 - se, nonwettingExponent) * Math.exp(2 * logU(se));
    }

    /** In logarithms, 1 − u keeps its digits in dry rock. */
    private double logU(double se) {
        double m = 1 - 1 / n;
        return m * Math.log1p(-Math.pow(se, 1 / m));
    }
}
