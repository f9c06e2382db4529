package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.Rock;

/** p_c = p_base √((φ / K) / (φ_ref / K_ref)). */
@Plugin(name = "leverett", description = "Scales another curve by sqrt(porosity / permeability) in each cell.")
public final class LeverettCapillary extends CapillaryWrapper {
    @Parameter(value = "The porosity of the reference rock.", above = 0, max = 1, required = true)
    private double referencePorosity;

    @Parameter(
            value = "The permeability of the reference rock.",
            unit = Quantity.PERMEABILITY,
            above = 0,
            required = true)
    private double referencePermeability;

    @Override
    public double slope(double se, Rock rock) {
        return base.slope(se, rock);
    }

    @Override
    public double scale(Rock rock) {
        return base.scale(rock)
                * Math.sqrt(rock.porosity() / referencePorosity * referencePermeability / rock.permeability());
    }
}
