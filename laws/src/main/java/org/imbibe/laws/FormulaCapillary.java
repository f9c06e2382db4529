package org.imbibe.laws;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** A curve that the case writes out. */
@Plugin(name = "formula", description = "A formula in s, se, k (m2) and phi.")
public final class FormulaCapillary implements CapillaryPressure {
    @Parameter(
            value = "The capillary pressure, never rising with saturation.",
            unit = Quantity.PRESSURE,
            variables = {"s", "se", "k", "phi"})
    private Field pressure;

    private FormulaCurve curve = FormulaCurve.ZERO;

    @Override
    public void prepare() {
        curve = new FormulaCurve(pressure);
    }

    @Override
    public double pressure(double se, Rock rock) {
        return curve.value(se, rock);
    }

    @Override
    public double slope(double se, Rock rock) {
        double exact = curve.slope(se, rock);
        return Double.isFinite(exact) ? exact : CapillaryPressure.super.slope(se, rock);
    }
}
