package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.LawFormula;
import org.imbibe.api.law.Rock;

/** A curve that the case writes out. */
@Plugin(name = "formula", description = "A formula in s, se, k (m2), phi, p, v, type and the rock's properties.")
public final class FormulaCapillary implements CapillaryPressure {
    @Parameter(value = "The capillary pressure, never rising with saturation.", unit = Quantity.PRESSURE)
    private LawFormula pressure;

    @Override
    public double pressure(double se, Rock rock) {
        return pressure.value(se, rock);
    }

    @Override
    public double slope(double se, Rock rock) {
        return pressure.slope(se, rock);
    }
}
