package org.imbibe.launcher.formula;

import java.util.List;
import org.imbibe.api.law.LawFormula;
import org.imbibe.api.law.Rock;

/** A formula in the saturation, the effective saturation and what it reads of a cell. */
public final class SaturationFormula implements LawFormula {
    /** The variables that it is parsed with. */
    public static final List<String> VARIABLES = List.of("s", "se");

    private static final double DECIMALS = 1e15;

    private final Formula formula;
    private final Formula byS;
    private final Formula bySe;

    /** Takes a formula in {@link #VARIABLES}. */
    public SaturationFormula(Formula formula) {
        this.formula = formula;
        byS = formula.partial(0);
        bySe = formula.partial(1);
    }

    @Override
    public double value(double se, Rock rock) {
        return at(formula, se, rock);
    }

    @Override
    public double slope(double se, Rock rock) {
        double exact = at(byS, se, rock) * (rock.saturation(1) - rock.saturation(0)) + at(bySe, se, rock);
        return Double.isFinite(exact) ? exact : LawFormula.super.slope(se, rock);
    }

    private static double at(Formula formula, double se, Rock rock) {
        // Round-off must not carry s past the decimal that the case wrote, or (0.8 - s)^1.5 would be no number there.
        double wettest = Math.rint(rock.saturation(1) * DECIMALS) / DECIMALS;
        return formula.at(se == 1 ? wettest : Math.min(rock.saturation(se), wettest), se, 0, rock);
    }
}
