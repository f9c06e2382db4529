package org.imbibe.laws;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** Curves that the case writes out. */
@Plugin(name = "formula", description = "Two formulas in s, se, k (m2) and phi.")
public final class FormulaRelperm implements RelativePermeability {
    @Parameter(
            value = "The wetting curve: 0 at se = 0, never falling.",
            variables = {"s", "se", "k", "phi"})
    private Field wetting;

    @Parameter(
            value = "The non-wetting curve: never rising, 0 at se = 1.",
            variables = {"s", "se", "k", "phi"})
    private Field nonwetting;

    private FormulaCurve wettingCurve = FormulaCurve.ZERO;
    private FormulaCurve nonwettingCurve = FormulaCurve.ZERO;

    @Override
    public void prepare() {
        wettingCurve = new FormulaCurve(wetting);
        nonwettingCurve = new FormulaCurve(nonwetting);
    }

    @Override
    public double wetting(double se, Rock rock) {
        return foot(wettingCurve.value(se, rock), se == 0);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return foot(nonwettingCurve.value(se, rock), se == 1);
    }

    /** A curve such as cos(pi se / 2) misses zero at its end only by round-off. */
    private static double foot(double value, boolean atEnd) {
        return atEnd && Math.abs(value) < 1e-14 ? 0 : value;
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        double exact = wettingCurve.slope(se, rock);
        return Double.isFinite(exact) ? exact : RelativePermeability.super.wettingSlope(se, rock);
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        double exact = nonwettingCurve.slope(se, rock);
        return Double.isFinite(exact) ? exact : RelativePermeability.super.nonwettingSlope(se, rock);
    }
}
