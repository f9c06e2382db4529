package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** p_c = σ φ^α / K^β J(s), where the base gives Leverett's J as that many pascals. */
@Plugin(name = "j-function", description = "Takes another curve as Leverett's dimensionless J, with 1 Pa for J = 1.")
public final class JFunctionCapillary extends CapillaryWrapper {
    @Parameter(
            value = "The interfacial tension times the cosine of the contact angle.",
            unit = Quantity.SURFACE_TENSION,
            above = 0,
            required = true)
    private double tension;

    @Parameter("The power of the porosity.")
    private double porosityExponent = 0.5;

    @Parameter("The power of the permeability in m2.")
    private double permeabilityExponent = 0.5;

    @Parameter(
            value = "The permeability; if unset, the geometric mean of the cell's.",
            unit = Quantity.PERMEABILITY,
            above = 0)
    private @Nullable Double permeability;

    @Override
    public double slope(double se, Rock rock) {
        return base.slope(se, rock);
    }

    @Override
    public double scale(Rock rock) {
        return base.scale(rock)
                * tension
                * Math.pow(rock.porosity(), porosityExponent)
                / Math.pow(permeability != null ? permeability : rock.permeability(), permeabilityExponent);
    }
}
