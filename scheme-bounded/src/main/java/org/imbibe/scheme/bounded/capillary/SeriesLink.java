package org.imbibe.scheme.bounded.capillary;

import org.imbibe.physics.twophase.model.MobilityTable;

/**
 * The mean coefficients of a link whose capillary pressures differ, with which the wetting flux is (1 − f_n) U + T γ (Δp_c
 * + Δρ g Δz). Where the rock changes, each half has the means of its own curves, and the halves are joined at the
 * capillary pressure that makes their fluxes equal. For one thread.
 */
final class SeriesLink {
    /** T γ, in volumes. */
    final DualNumber conductance = new DualNumber();
    /** f_n. */
    final DualNumber nonwetting = new DualNumber();
    /** What the layer in which saturation adjusts to the change of rock opposes to the total flow. It may be infinite. */
    double resistance;

    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final PressureMeans innerHalf;
    private final PressureMeans outerHalf;
    private final DualNumber sum = new DualNumber();
    private final DualNumber contrast = new DualNumber();
    private final DualNumber part = new DualNumber();

    SeriesLink(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        innerHalf = new PressureMeans(network, sites);
        outerHalf = new PressureMeans(network, sites);
    }

    /**
     * Takes the means of the tables, or without them each half's coefficients at its own site. A rock that the range of
     * pressures cannot enter has γ = 0 and f_n = 0.
     */
    void at(int face) {
        if (network.contact[face] == TwoPointNetwork.Contact.DIFFERENT) {
            innerHalf.across(2 * face);
            outerHalf.across(2 * face + 1);
        } else {
            atSite(innerHalf, 2 * face);
            atSite(outerHalf, 2 * face + 1);
        }
        join(face);
    }

    private void atSite(PressureMeans half, int side) {
        int site = network.across(side ^ 1);
        if (sites.pressure[network.across(side)] < sites.entry[site]
                && sites.pressure[network.across(side)] < sites.pressure[site]) {
            half.counterflow.set(0);
            half.nonwetting.set(0);
            return;
        }
        double f = sites.fraction(site);
        half.nonwetting.onSide(side, 1 - f, -sites.fractionSlope(site));
        half.counterflow.onSide(
                side,
                MobilityTable.series(sites.wetting[site], sites.nonwetting[site]),
                (1 - f) * (1 - f) * sites.wettingSlope[site] + f * f * sites.nonwettingSlope[site]);
        if (!network.type(site).hasCapillarity()) {
            half.counterflow.times(FaceFlux.LEAST_HOLD);
        }
    }

    private void join(int face) {
        DualNumber a = innerHalf.counterflow.times(network.half[2 * face]);
        DualNumber b = outerHalf.counterflow.times(network.half[2 * face + 1]);
        contrast.set(outerHalf.nonwetting).add(-1, innerHalf.nonwetting);
        if (sum.set(a).add(1, b).value > 0) {
            part.set(a).over(sum);
            conductance.set(b).times(part);
            nonwetting.set(contrast).times(part).add(1, innerHalf.nonwetting);
            resistance = contrast.value * contrast.value / sum.value;
        } else {
            conductance.set(0);
            nonwetting.set(contrast.value > 0 ? innerHalf.nonwetting : outerHalf.nonwetting);
            resistance = contrast.value != 0 ? Double.POSITIVE_INFINITY : 0;
        }
    }
}
