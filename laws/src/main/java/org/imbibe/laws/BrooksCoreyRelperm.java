package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** k_w = Se^(3 + 2/λ) and k_n = (1 − Se)² (1 − Se^(1 + 2/λ)). */
@Plugin(name = "brooks-corey", description = "Brooks and Corey's curves, from Burdine's pore model.")
public final class BrooksCoreyRelperm implements RelativePermeability {
    @Parameter(value = "The pore-size distribution index.", above = 0, required = true)
    private double lambda;

    @Override
    public double wetting(double se, Rock rock) {
        return Math.pow(se, 3 + 2 / lambda);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return (1 - se) * (1 - se) * (1 - Math.pow(se, 1 + 2 / lambda));
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return (3 + 2 / lambda) * Math.pow(se, 2 + 2 / lambda);
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        double power = Math.pow(se, 2 / lambda);
        return -(1 - se) * (2 * (1 - se * power) + (1 - se) * (1 + 2 / lambda) * power);
    }
}
