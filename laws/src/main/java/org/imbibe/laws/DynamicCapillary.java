package org.imbibe.laws;

import jakarta.inject.Inject;
import org.imbibe.api.FilledKey;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.LawFormula;
import org.imbibe.api.law.Rock;

/** p_n − p_w = p_c − τ ∂s/∂t (Hassanizadeh and Gray, 1993). */
@Plugin(name = "dynamic", description = "Adds to another curve a pressure that resists changes of saturation.")
public final class DynamicCapillary extends CapillaryWrapper {
    @Parameter(value = "The coefficient tau of ds/dt.", unit = Quantity.VISCOSITY, min = 0)
    private LawFormula relaxation;

    @Inject
    private FilledKey key;

    @Override
    public void prepare() {
        // A wrapper that is older than the method relaxation would drop the term.
        if (!key.name().isEmpty() && !key.name().endsWith("capillary")) {
            throw new InputException("the law dynamic must be the outermost; make the law that wraps it its base");
        }
    }

    @Override
    public double slope(double se, Rock rock) {
        return base.slope(se, rock);
    }

    @Override
    public double relaxation(double se, Rock rock) {
        return base.relaxation(se, rock) + relaxation.value(se, rock);
    }
}
