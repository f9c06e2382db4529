package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.LawFormula;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** Curves that the case writes out. */
@Plugin(name = "formula", description = "Two formulas in s, se, k (m2), phi, p, v, type and the rock's properties.")
public final class FormulaRelperm implements RelativePermeability {
    @Parameter("The wetting curve: 0 at se = 0, never falling.")
    private LawFormula wetting;

    @Parameter("The non-wetting curve: never rising, 0 at se = 1.")
    private LawFormula nonwetting;

    @Override
    public double wetting(double se, Rock rock) {
        return foot(wetting.value(se, rock), se == 0);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return foot(nonwetting.value(se, rock), se == 1);
    }

    /** A curve such as cos(pi se / 2) misses zero at its end only by round-off. */
    private static double foot(double value, boolean atEnd) {
        return atEnd && Math.abs(value) < 1e-14 ? 0 : value;
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return wetting.slope(se, rock);
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        return nonwetting.slope(se, rock);
    }
}
