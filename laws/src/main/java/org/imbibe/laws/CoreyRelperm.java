package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** k_w = k_w0 Se^a and k_n = k_n0 (1 − Se)^b. */
@Plugin(name = "corey", description = "Power laws with an exponent and an endpoint for each phase.")
public final class CoreyRelperm implements RelativePermeability {
    @Parameter(value = "The exponent of the wetting curve.", above = 0)
    private double wettingExponent = 2;

    @Parameter(value = "The exponent of the non-wetting curve.", above = 0)
    private double nonwettingExponent = 2;

    @Parameter(value = "The wetting curve's value at Se = 1.", above = 0)
    private double wettingEndpoint = 1;

    @Parameter(value = "The non-wetting curve's value at Se = 0.", above = 0)
    private double nonwettingEndpoint = 1;

    @Override
    public double wetting(double se, Rock rock) {
        return wettingEndpoint * Math.pow(se, wettingExponent);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return nonwettingEndpoint * Math.pow(1 - se, nonwettingExponent);
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        // Below an exponent of 1 the exact slope is infinite at the curve's foot; differences stay finite.
        return wettingExponent < 1
                ? RelativePermeability.super.wettingSlope(se, rock)
                : wettingEndpoint * wettingExponent * Math.pow(se, wettingExponent - 1);
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        return nonwettingExponent < 1
                ? RelativePermeability.super.nonwettingSlope(se, rock)
                : -nonwettingEndpoint * nonwettingExponent * Math.pow(1 - se, nonwettingExponent - 1);
    }
}
