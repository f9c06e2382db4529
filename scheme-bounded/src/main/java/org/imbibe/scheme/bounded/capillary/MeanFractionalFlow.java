package org.imbibe.scheme.bounded.capillary;

import org.imbibe.physics.twophase.model.MobilityTable;

/** The mean of f_n over a face's jump of capillary pressure, and the resistance of a change of rock. For one thread. */
final class MeanFractionalFlow {
    double share;

    /** That of the layer in which saturation adjusts to the change. It is infinite where no phase can cross. */
    double resistance;

    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final HalfFaceFlux innerHalf;
    private final HalfFaceFlux outerHalf;

    MeanFractionalFlow(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        innerHalf = new HalfFaceFlux(network, sites);
        outerHalf = new HalfFaceFlux(network, sites);
    }

    void at(int face) {
        int i = network.inner[face];
        int j = network.outer[face];
        double rise = sites.pressure[j] - sites.pressure[i];
        TwoPointNetwork.Contact contact = sites.differ(i, j) ? network.contact[face] : TwoPointNetwork.Contact.NONE;
        share = 1 - (sites.fraction(i) + sites.fraction(j)) / 2;
        resistance = 0;
        if (contact == TwoPointNetwork.Contact.SAME) {
            share = (integral(i) - integral(j)) / rise;
        } else if (contact == TwoPointNetwork.Contact.DIFFERENT) {
            innerHalf.along(2 * face);
            outerHalf.along(2 * face + 1);
            join(
                    innerHalf.flux.value / rise,
                    innerHalf.nonwetting.value,
                    outerHalf.flux.value / rise,
                    outerHalf.nonwetting.value);
        } else if (contact == TwoPointNetwork.Contact.DIFFERENT_UNTABULATED) {
            int wet = rise > 0 ? i : j;
            if (sites.pressure[wet] < sites.entry[i + j - wet]) {
                double counterflow = MobilityTable.series(sites.wetting[wet], sites.nonwetting[wet]);
                join(network.half[2 * face + (rise > 0 ? 0 : 1)] * counterflow, 1 - sites.fraction(wet), 0, 0);
            }
        }
    }

    /** Returns the resistance of a face to the total flow without capillarity. */
    double openResistance(int face) {
        double inner = 1 / (network.half[2 * face] * mobility(network.inner[face]));
        return face < network.faces.interior()
                ? inner + 1 / (network.half[2 * face + 1] * mobility(network.outer[face]))
                : inner;
    }

    private double mobility(int site) {
        return sites.wetting[site] + sites.nonwetting[site];
    }

    private double integral(int site) {
        KirchhoffTable curves = network.curves(site);
        return network.scale[site] * curves.share(sites.place[site], curves.pressure(sites.place[site]));
    }

    /** Puts two halves in series, given the capillary conductance and the f_n of each. */
    private void join(double a, double aShare, double b, double bShare) {
        double contrast = (aShare - bShare) * (aShare - bShare);
        if (a + b > 0) {
            share = (b * aShare + a * bShare) / (a + b);
            resistance = contrast / (a + b);
        } else {
            share = Math.min(aShare, bShare);
            resistance = contrast > 0 ? Double.POSITIVE_INFINITY : 0;
        }
    }
}
