package org.imbibe.physics.twophase.model;

import org.imbibe.discretization.hdiv.PointField;
import org.jspecify.annotations.Nullable;

/**
 * The total flow during a step, in amounts (see {@link Fluids}) a second.
 *
 * <p>For saturations to stay bounded, each cell must balance to rounding: without compressibility its faces and source terms
 * cancel. With it, they change the cell's total amount, {@code wetting + nonwetting}, into what fills its pores at the
 * new mean pressure and the old saturation; that also makes good what the last step left over. Mobilities then carry
 * their phase's {@link Fluids#mobilityFactor}, and prescribed rates, which are volumes at the local pressure, its packing.
 *
 * @param flux through each face, from its inner cell to its outer one
 * @param terms what wells and sources add to cells
 * @param pressure at the end of the step if the fluids are compressible
 * @param bottomHole the pressure of each well, the same on every process
 * @param iterations of the linear solver
 * @param wetting the wetting flux at quadrature points, if the form defines one
 * @param readings what the results report of the solve
 */
public record Flow(
        double[] flux,
        SourceTerms terms,
        PressureField pressure,
        double[] bottomHole,
        int iterations,
        @Nullable PointField wetting,
        Readings readings) {
    /**
     * Figures of a pressure solve.
     *
     * @param gauges the pressure outside each {@link BoundaryConditions#named} boundary, the same on every process; empty
     *     if the form gives none
     * @param repair the sum of the imbalances that the linear solver left in this process's cells, which were carried away
     */
    public record Readings(double[] gauges, double repair) {}

    public Flow(
            double[] flux,
            SourceTerms terms,
            PressureField pressure,
            double[] bottomHole,
            int iterations,
            @Nullable PointField wetting) {
        this(flux, terms, pressure, bottomHole, iterations, wetting, new Readings(new double[0], 0));
    }

    public Flow(double[] flux, SourceTerms terms, PressureField pressure, double[] bottomHole, int iterations) {
        this(flux, terms, pressure, bottomHole, iterations, null);
    }

    /** Returns this flow with other fluxes and another pressure. */
    public Flow with(double[] total, PressureField other, @Nullable PointField ofWetting) {
        return new Flow(total, terms, other, bottomHole, iterations, ofWetting, readings);
    }
}
