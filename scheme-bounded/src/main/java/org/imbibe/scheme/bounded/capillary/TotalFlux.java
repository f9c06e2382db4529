package org.imbibe.scheme.bounded.capillary;

import org.imbibe.physics.twophase.model.Fluids;

/**
 * The coefficients of the two-point flux of both phases through one face, in volumes: U = (Δp_w + weight + drop) / (open +
 * added). For one thread.
 *
 * <p>The capillary drop is −f_n Δp_c. Within one rock it is a difference of Π = −∫ f_n dp_c, a gradient that drives no
 * circulation. Gravity takes the same mean of f_n, and so cancels it at equilibrium. A phase that cannot cross a face has
 * no share in its drop, and a change of rock adds a resistance until that would take more than the jump of p_c.
 */
final class TotalFlux {
    /** A closed face keeps this share of its conductance, so that the rock behind it has a pressure. */
    private static final double LEAST_OPENING = 1e-8;

    /** The resistance of the two half cells in series, each with its own total mobility. */
    double open;

    /** The mean of f_n over the jump of capillary pressure. */
    double share;

    /** What capillarity adds to the fall of pressure, and to the resistance. */
    double drop;

    double added;

    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final SeriesLink series;
    private int i;
    private int j;
    private double rise;

    TotalFlux(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        series = new SeriesLink(network, sites);
    }

    /**
     * Moves to a face across which capillary pressure differs.
     *
     * @param fall of the wetting pressure from the inner site to the outer
     * @param level the pressure at which the fluids have their densities
     */
    void at(int face, double fall, double level) {
        unlimited(face);
        Fluids fluids = network.fluids;
        double wetting = fluids.density(fluids.wetting(), level);
        double excess = wetting - fluids.density(fluids.nonwetting(), level);
        double descent = network.descent[2 * face] + network.descent[2 * face + 1];
        double lift = excess
                * (network.descent[2 * face] * (1 - sites.fraction(i))
                        + network.descent[2 * face + 1] * (1 - sites.fraction(j)));
        double imbalance = rise + excess * descent;
        limitShare(imbalance > 0 ? i : j, imbalance > 0 ? j : i);
        drop = withinJump(lift - imbalance * share);
        if (added > 0) {
            throttle(fall + wetting * descent - lift);
        }
    }

    /** Finds only the open resistance, the share and the added resistance, as they are before any limit. */
    void unlimited(int face) {
        i = network.inner[face];
        j = network.outer[face];
        rise = sites.pressure[j] - sites.pressure[i];
        open = resistance(2 * face, i) + (face < network.faces.interior() ? resistance(2 * face + 1, j) : 0);
        added = 0;
        TwoPointNetwork.Contact contact = sites.differ(i, j) ? network.contact[face] : TwoPointNetwork.Contact.NONE;
        if (contact == TwoPointNetwork.Contact.SAME) {
            share = (integral(i) - integral(j)) / rise;
        } else if (contact.different()) {
            series.at(face);
            share = series.nonwetting.value;
            added = series.resistance;
        } else {
            share = 1 - (sites.fraction(i) + sites.fraction(j)) / 2;
        }
    }

    /** Capillarity cannot change the drop by more than its own jump, so a weak one changes little. */
    double withinJump(double wanted) {
        return Math.max(Math.min(0, -rise), Math.min(Math.max(0, -rise), wanted));
    }

    private double resistance(int side, int site) {
        return 1 / (network.half[side] * (sites.wetting[site] + sites.nonwetting[site]));
    }

    private double integral(int site) {
        KirchhoffTable curves = network.curves(site);
        return network.scale[site] * curves.share(sites.place[site], curves.pressure(sites.place[site]));
    }

    /** Limits each phase's share to twice what it has where the imbalance of the potentials would draw it from. */
    private void limitShare(int wet, int dry) {
        double crossing = sites.wetting[wet] + sites.nonwetting[dry];
        // Where neither phase can cross, the mean takes over.
        double lack = Math.max(0, 1e-6 * (sites.wetting[i] + sites.nonwetting[i]) - crossing);
        if (crossing + lack > 0) {
            double most = 2 * (sites.nonwetting[dry] + lack * share) / (crossing + lack);
            share = Math.max(most - 1, Math.min(most, share));
        }
    }

    /** Keeps the resistance, unless it would take more than capillarity can hold. */
    private void throttle(double push) {
        added = added < open / LEAST_OPENING ? added : open / LEAST_OPENING;
        double throttled = drop - (push + drop) * added / (open + added);
        if (withinJump(throttled) != throttled) {
            added = 0;
            drop = withinJump(throttled);
        }
    }
}
