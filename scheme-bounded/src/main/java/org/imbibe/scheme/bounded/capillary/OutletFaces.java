package org.imbibe.scheme.bounded.capillary;

import org.imbibe.forms.saturation.OutletFlux;
import org.imbibe.physics.twophase.model.Flow;

/** The wetting flux through laboratory outlets, with its slope, from the sites. For one thread. */
final class OutletFaces {
    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final OutletFlux law;
    private final double[] split = new double[4];
    private final DualNumber flux = new DualNumber();

    OutletFaces(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        law = new OutletFlux(network.mesh, network.boundaries, network.fluids, network.halves);
    }

    /** Returns the flux out of the rock, which holds until the next call. */
    DualNumber flux(int face, Flow flow, double time) {
        int cell = network.inner[face];
        double pressure = flow.pressure().means()[cell];
        double transmissibility =
                network.transmissibility[face] * network.fluids.mobilityFactor(network.fluids.nonwetting(), pressure);
        law.at(face, time, sites.fraction(cell), sites.pressure[cell], pressure)
                .split(flow.flux()[face], transmissibility * (sites.wetting[cell] + sites.nonwetting[cell]), split);
        return flux.set(
                split[0],
                split[1] * sites.fractionSlope(cell)
                        + split[2] * sites.pressureSlope[cell]
                        + split[3] * transmissibility * (sites.wettingSlope[cell] + sites.nonwettingSlope[cell]),
                0);
    }

    /** Keeps the last, linearized change of an iteration from letting a phase come back. */
    void keepOneWay(double[] moved, Flow flow, double length) {
        for (int face : network.boundaries.open()) {
            if (network.boundaries.outlet(face)) {
                moved[face] = law.admissible(face, flow.flux()[face] * length, moved[face]);
            }
        }
    }
}
