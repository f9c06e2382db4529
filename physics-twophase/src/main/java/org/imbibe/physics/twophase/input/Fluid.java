package org.imbibe.physics.twophase.input;

import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** One phase. */
public final class Fluid {
    @Parameter(value = "Viscosity.", unit = Quantity.VISCOSITY, above = 0, required = true)
    public double viscosity;

    @Parameter(value = "Density at zero pressure.", unit = Quantity.DENSITY, above = 0, required = true)
    public double density;

    @Parameter(value = "Relative rise of the density with pressure.", unit = Quantity.INVERSE_PRESSURE, min = 0)
    public double compressibility;
}
