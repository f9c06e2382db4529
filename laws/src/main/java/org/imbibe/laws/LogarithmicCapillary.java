package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** p_c = B / √(K in darcy) · ln(min(Se + ε, 1)). */
@Plugin(name = "logarithmic", description = "A logarithmic curve that scales with 1 / sqrt(permeability).")
public final class LogarithmicCapillary implements CapillaryPressure {
    private static final double DARCY = 9.869233e-13;

    @Parameter(value = "The factor B of the logarithm at 1 darcy.", unit = Quantity.PRESSURE, max = 0, required = true)
    private double coefficient;

    @Parameter(value = "Added to Se, to keep the pressure finite in dry rock.", min = 0, below = 1)
    private double offset = 0.1;

    @Override
    public double pressure(double se, Rock rock) {
        return coefficient == 0 || se + offset >= 1 ? 0 : coefficient * Math.log(se + offset);
    }

    @Override
    public double slope(double se, Rock rock) {
        return coefficient == 0 || se + offset > 1 ? 0 : coefficient / (se + offset);
    }

    @Override
    public double scale(Rock rock) {
        return Math.sqrt(DARCY / rock.permeability());
    }
}
