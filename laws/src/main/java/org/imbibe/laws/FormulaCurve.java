package org.imbibe.laws;

import org.imbibe.api.Field;
import org.imbibe.api.law.Rock;

/** A formula in s, se, k and phi. It asks the rock only for what it uses, so that cells can share its table. */
final class FormulaCurve {
    /** The curve of a law that is not yet prepared. */
    static final FormulaCurve ZERO = new FormulaCurve(Field.constant(0));

    private static final double DECIMALS = 1e15;
    private static final Field UNKNOWN = Field.constant(Double.NaN);

    private final Field formula;
    private final Field byS;
    private final Field bySe;
    private final boolean readsPermeability;
    private final boolean readsPorosity;

    FormulaCurve(Field formula) {
        this.formula = formula;
        byS = formula.derivative(0).orElse(UNKNOWN);
        bySe = formula.derivative(1).orElse(UNKNOWN);
        readsPermeability = formula.dependsOn(2);
        readsPorosity = formula.dependsOn(3);
    }

    double value(double se, Rock rock) {
        return at(formula, se, rock);
    }

    /** The exact slope with respect to Se; not finite where the formula has none. */
    double slope(double se, Rock rock) {
        return at(byS, se, rock) * (rock.saturation(1) - rock.saturation(0)) + at(bySe, se, rock);
    }

    private double at(Field field, double se, Rock rock) {
        // Round-off must not carry s past the decimal that the case wrote, or (0.8 - s)^1.5 would be no number there.
        double wettest = Math.rint(rock.saturation(1) * DECIMALS) / DECIMALS;
        return field.at(
                se == 1 ? wettest : Math.min(rock.saturation(se), wettest),
                se,
                readsPermeability ? rock.permeability() : 0,
                readsPorosity ? rock.porosity() : 0);
    }
}
