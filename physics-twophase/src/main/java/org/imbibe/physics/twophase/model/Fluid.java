package org.imbibe.physics.twophase.model;

import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.SimulationException;
import org.imbibe.api.law.Pvt;
import org.jspecify.annotations.Nullable;

/** One phase: a {@link Pvt} law, or else a constant viscosity and a density that is linear in pressure. */
public final class Fluid implements Configurable {
    @Parameter(value = "Viscosity, for a fluid without a pvt law.", unit = Quantity.VISCOSITY, above = 0)
    @Nullable
    Double viscosity;

    @Parameter(
            value = "Density at zero pressure, or with a pvt law at the surface.",
            unit = Quantity.DENSITY,
            above = 0,
            required = true)
    double density;

    @Parameter(value = "Relative rise of the density with pressure.", unit = Quantity.INVERSE_PRESSURE, min = 0)
    double compressibility;

    @Parameter("How volume and viscosity vary with pressure, in place of viscosity and compressibility.")
    @Nullable
    Pvt pvt;

    /** Leaves the numbers to a case. */
    public Fluid() {}

    /** Describes a phase without a law. */
    public Fluid(double viscosity, double density, double compressibility) {
        this.viscosity = viscosity;
        this.density = density;
        this.compressibility = compressibility;
    }

    @Override
    public void prepare() {
        if (pvt == null && viscosity == null) {
            throw new InputException("viscosity", "is required");
        }
        if (pvt != null && (viscosity != null || compressibility != 0)) {
            throw new InputException(
                    viscosity != null ? "viscosity" : "compressibility",
                    "the fluid has a pvt law, which decides this; remove it, or change the keys under pvt");
        }
    }

    /** Returns whether the phase has no law. */
    public boolean linear() {
        return pvt == null;
    }

    /** Returns the viscosity of a {@link #linear} phase. For any phase, see {@link Fluids#viscosity}. */
    public double viscosity() {
        if (viscosity == null) {
            throw new IllegalStateException("the viscosity depends on pressure");
        }
        return viscosity;
    }

    /** Returns the density at the surface, which for a {@link #linear} phase is at zero pressure. */
    public double density() {
        return density;
    }

    /** Returns the relative rise of a {@link #linear} phase's density with pressure. */
    public double compressibility() {
        if (pvt != null) {
            throw new IllegalStateException("the compressibility depends on pressure");
        }
        return compressibility;
    }

    /** Returns 1 / B: the volume at the surface of a unit volume in the rock. */
    double shrinkage(double pressure) {
        return pvt == null ? 1 + compressibility * pressure : 1 / ask(pvt, Pvt::volumeFactor, pressure);
    }

    double shrinkageSlope(double pressure) {
        return pvt == null ? compressibility : ask(pvt, Pvt::compressibility, pressure) * shrinkage(pressure);
    }

    double viscosity(double pressure) {
        return pvt == null ? viscosity() : ask(pvt, Pvt::viscosity, pressure);
    }

    private static double ask(Pvt law, Property property, double pressure) {
        try {
            return property.of(law, pressure);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw new SimulationException(
                    "the pvt law " + law.getClass().getName() + " threw " + thrown + " at " + pressure
                            + " Pa. Correct the law or its parameters.",
                    thrown);
        }
    }

    private interface Property {
        double of(Pvt law, double pressure);
    }
}
