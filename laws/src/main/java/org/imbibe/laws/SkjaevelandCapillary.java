package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** p_c = c_w / ((s − s_wr) / (1 − s_wr))^a_w + c_n / ((1 − s − s_nr) / (1 − s_nr))^a_n (Skjaeveland and others, 2000). */
@Plugin(name = "skjaeveland", description = "Skjaeveland's curve for mixed-wet rock, which is infinite at both ends.")
public final class SkjaevelandCapillary implements CapillaryPressure {
    @Parameter(value = "The factor of the positive branch.", unit = Quantity.PRESSURE, min = 0, required = true)
    private double wettingCoefficient;

    @Parameter(value = "The power of the positive branch.", above = 0, required = true)
    private double wettingExponent;

    @Parameter(value = "The factor of the negative branch.", unit = Quantity.PRESSURE, max = 0, required = true)
    private double nonwettingCoefficient;

    @Parameter(value = "The power of the negative branch.", above = 0, required = true)
    private double nonwettingExponent;

    @Override
    public double pressure(double se, Rock rock) {
        return positive(se, rock) + negative(se, rock);
    }

    @Override
    public double slope(double se, Rock rock) {
        return (wettingCoefficient == 0 ? 0 : -wettingExponent * positive(se, rock) / se)
                + (nonwettingCoefficient == 0 ? 0 : nonwettingExponent * negative(se, rock) / (1 - se));
    }

    private double positive(double se, Rock rock) {
        return branch(wettingCoefficient, wettingExponent, se * span(rock) / (1 - rock.residualWetting()));
    }

    private double negative(double se, Rock rock) {
        return branch(
                nonwettingCoefficient, nonwettingExponent, (1 - se) * span(rock) / (1 - rock.residualNonwetting()));
    }

    private static double span(Rock rock) {
        return 1 - rock.residualWetting() - rock.residualNonwetting();
    }

    private static double branch(double coefficient, double exponent, double saturation) {
        return coefficient == 0 ? 0 : coefficient * Math.pow(saturation, -exponent);
    }
}
