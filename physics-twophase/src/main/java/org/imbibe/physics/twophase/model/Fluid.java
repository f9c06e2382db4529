package org.imbibe.physics.twophase.model;

import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** One phase. */
public final class Fluid {
    @Parameter(value = "Viscosity.", unit = Quantity.VISCOSITY, above = 0, required = true)
    double viscosity;

    @Parameter(value = "Density at zero pressure.", unit = Quantity.DENSITY, above = 0, required = true)
    double density;

    @Parameter(value = "Relative rise of the density with pressure.", unit = Quantity.INVERSE_PRESSURE, min = 0)
    double compressibility;

    /** Leaves the numbers to a case. */
    public Fluid() {}

    /** Describes a phase. */
    public Fluid(double viscosity, double density, double compressibility) {
        this.viscosity = viscosity;
        this.density = density;
        this.compressibility = compressibility;
    }

    /** Returns the viscosity. */
    public double viscosity() {
        return viscosity;
    }

    /** Returns the density at zero pressure. */
    public double density() {
        return density;
    }

    /** Returns the relative rise of the density with pressure. */
    public double compressibility() {
        return compressibility;
    }
}
