package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** k = k0 S^L / (S^L + E (1 − S)^T), where S is the effective saturation of the phase itself. */
@Plugin(
        name = "let",
        description = "Lomeland, Ebeltoft and Thomas's curves, with three shape parameters for each phase.")
public final class LetRelperm implements RelativePermeability {
    @Parameter(value = "L, which shapes the foot of the wetting curve.", above = 0, required = true)
    private double wettingL;

    @Parameter(value = "E, which delays the rise of the wetting curve.", above = 0, required = true)
    private double wettingE;

    @Parameter(value = "T, which shapes the top of the wetting curve.", above = 0, required = true)
    private double wettingT;

    @Parameter(value = "The greatest value of the wetting curve.", above = 0)
    private double wettingEndpoint = 1;

    @Parameter(value = "L, which shapes the foot of the non-wetting curve.", above = 0, required = true)
    private double nonwettingL;

    @Parameter(value = "E, which delays the rise of the non-wetting curve.", above = 0, required = true)
    private double nonwettingE;

    @Parameter(value = "T, which shapes the top of the non-wetting curve.", above = 0, required = true)
    private double nonwettingT;

    @Parameter(value = "The greatest value of the non-wetting curve.", above = 0)
    private double nonwettingEndpoint = 1;

    @Override
    public double wetting(double se, Rock rock) {
        return wettingEndpoint * LetShape.value(se, wettingL, wettingE, wettingT);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return nonwettingEndpoint * LetShape.value(1 - se, nonwettingL, nonwettingE, nonwettingT);
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return wettingEndpoint * LetShape.slope(se, wettingL, wettingE, wettingT);
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        return -nonwettingEndpoint * LetShape.slope(1 - se, nonwettingL, nonwettingE, nonwettingT);
    }
}
