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
 */
public record Flow(
        double[] flux,
        SourceTerms terms,
        PressureField pressure,
        double[] bottomHole,
        int iterations,
        @Nullable PointField wetting) {
    public Flow(double[] flux, SourceTerms terms, PressureField pressure, double[] bottomHole, int iterations) {
        this(flux, terms, pressure, bottomHole, iterations, null);
    }
}
