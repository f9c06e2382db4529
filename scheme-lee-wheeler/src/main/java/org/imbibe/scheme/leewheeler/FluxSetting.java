package org.imbibe.scheme.leewheeler;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.SideValues;
import org.imbibe.physics.twophase.model.PressureField;

/**
 * All that the fluxes depend on, but the pressure that drives them.
 *
 * @param saturation at which the laws are taken
 * @param lagged gives the densities, and tells where fluid enters
 * @param penalty α
 * @param capillaryPenalty α_c
 */
record FluxSetting(
        CellPolynomials saturation,
        PressureField lagged,
        double time,
        double penalty,
        double capillaryPenalty,
        Exterior exterior) {
    /** What lies beyond the boundary. */
    interface Exterior {
        /** Returns the wetting pressure at a point of a pressure boundary, on the scale of the pressure function. */
        double pressure(int face, double[] x);

        /** Gives the total flux density into the domain at each point of an inflow boundary. */
        void inflow(SideValues side, double[] density);
    }
}
