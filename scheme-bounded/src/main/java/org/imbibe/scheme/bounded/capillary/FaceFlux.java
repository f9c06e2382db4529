package org.imbibe.scheme.bounded.capillary;

/**
 * The wetting flux through one face, for one thread.
 *
 * <p>It is a second-order flux, held between two monotone ones that take each phase from its own upwind side: one without
 * capillarity and one with it. Both keep saturation in bounds, so all between them do. The second-order flux is the mean
 * of γ over capillary pressure times the difference of the phases' potentials, so it vanishes at equilibrium.
 */
final class FaceFlux {
    /** The least share of a cell's mobility with which it holds a barrier shut, as where its own curve is flat. */
    static final double LEAST_HOLD = 0.01;

    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final SeriesLink series;
    private final PressureMeans beforeBarrier;
    private final DualNumber result = new DualNumber();
    private final DualNumber without = new DualNumber();
    private final DualNumber with = new DualNumber();
    private final DualNumber rise = new DualNumber();
    private final DualNumber drive = new DualNumber();
    private final DualNumber held = new DualNumber();
    private final DualNumber closed = new DualNumber();
    private final DualNumber kirchhoff = new DualNumber();

    private int face;
    private int i;
    private int j;
    private double total;
    private double buoyancy;
    private double packing;
    private double transmissibility;

    FaceFlux(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        series = new SeriesLink(network, sites);
        beforeBarrier = new PressureMeans(network, sites);
    }

    /**
     * Moves to a face.
     *
     * @param totalFlux from its inner site to its outer one
     * @param sinking the wetting flux that buoyancy drives for γ = 1
     * @param amountPerVolume what turns the network's conductances into amounts
     */
    FaceFlux at(int number, double totalFlux, double sinking, double amountPerVolume) {
        face = number;
        i = network.inner[face];
        j = network.outer[face];
        total = totalFlux;
        buoyancy = sinking;
        packing = amountPerVolume;
        transmissibility = packing * network.transmissibility[face];
        return this;
    }

    /** Returns the first-order flux without capillarity. */
    DualNumber advective() {
        return upwind(drive.set(buoyancy, 0, 0), without);
    }

    /**
     * Returns the flux, which holds until the next call.
     *
     * @param central whether advection and buoyancy are centred as far as capillarity allows, or left upwind for the
     *     caller to correct
     */
    DualNumber flux(boolean central) {
        advective();
        TwoPointNetwork.Contact contact = network.contact[face];
        if (contact == TwoPointNetwork.Contact.NONE) {
            return without;
        }
        rise.set(sites.pressure[j] - sites.pressure[i], -sites.pressureSlope[i], sites.pressureSlope[j]);
        upwind(drive.add(transmissibility, rise), with);
        if (!sites.differ(i, j)) {
            return with;
        }
        if (contact == TwoPointNetwork.Contact.SAME || contact == TwoPointNetwork.Contact.SAME_UNTABULATED) {
            withinRock(contact == TwoPointNetwork.Contact.SAME, central);
        } else {
            holdAtBarriers();
            // A cell between several rocks has no steady profile in either half, as the series flux assumes.
            if (!central || !network.partsWholeBodies(face)) {
                return with;
            }
            betweenRocks();
        }
        result.clamp(without, with);
        return result;
    }

    /** λ_w (U + λ_n D) / (λ_w + λ_n), each mobility from the side that its phase comes from (Brenier and Jaffré). */
    private DualNumber upwind(DualNumber pull, DualNumber flux) {
        double d = pull.value;
        boolean wettingForward;
        boolean nonwettingForward;
        if ((d >= 0) == (total >= 0)) {
            wettingForward = total >= 0;
            nonwettingForward = total - sites.wetting[wettingForward ? i : j] * d > 0;
        } else {
            nonwettingForward = total >= 0;
            wettingForward = total + sites.nonwetting[nonwettingForward ? i : j] * d > 0;
        }
        int w = wettingForward ? i : j;
        int n = nonwettingForward ? i : j;
        double wetting = sites.wetting[w];
        double nonwetting = sites.nonwetting[n];
        if (!(wetting + nonwetting > 0)) {
            return flux.set(0, 0, 0);
        }
        double perTotal = 1 / (wetting + nonwetting);
        double fraction = nonwetting == 0 ? 1 : wetting * perTotal;
        double byWetting = (1 - fraction) * perTotal * (total + nonwetting * d) * sites.wettingSlope[w];
        double byNonwetting = fraction * perTotal * (wetting * d - total) * sites.nonwettingSlope[n];
        double counterflow = fraction * nonwetting;
        return flux.set(
                fraction * (total + nonwetting * d),
                counterflow * pull.inner + (wettingForward ? byWetting : 0) + (nonwettingForward ? byNonwetting : 0),
                counterflow * pull.outer + (wettingForward ? 0 : byWetting) + (nonwettingForward ? 0 : byNonwetting));
    }

    private void withinRock(boolean tabulated, boolean central) {
        if (tabulated) {
            kirchhoff.set(
                    transmissibility * (sites.potential[i] - sites.potential[j]),
                    -transmissibility * sites.counterflow[i] * sites.pressureSlope[i],
                    transmissibility * sites.counterflow[j] * sites.pressureSlope[j]);
        } else {
            averageMobilities();
        }
        if (central) {
            // The site outside a boundary lies on the face itself.
            double inner = face < network.faces.interior() ? 0.5 : 0;
            double mean = inner * sites.fraction(i) + (1 - inner) * sites.fraction(j);
            result.set(
                    total * mean, total * inner * sites.fractionSlope(i), total * (1 - inner) * sites.fractionSlope(j));
            addCounterflow();
        } else {
            result.set(without).add(1, kirchhoff);
        }
    }

    /** Without a table, the mean of γ is that of the mean mobilities. */
    private void averageMobilities() {
        double wetting = sites.wetting[i] + sites.wetting[j];
        double nonwetting = sites.nonwetting[i] + sites.nonwetting[j];
        double f = wetting == 0 ? 0 : wetting / (wetting + nonwetting);
        double factor = transmissibility * rise.value / 2;
        kirchhoff
                .set(
                        0,
                        factor * ((1 - f) * (1 - f) * sites.wettingSlope[i] + f * f * sites.nonwettingSlope[i]),
                        factor * ((1 - f) * (1 - f) * sites.wettingSlope[j] + f * f * sites.nonwettingSlope[j]))
                .add(transmissibility * f * nonwetting / 2, rise);
    }

    /** Adds the capillary flux, and buoyancy with the same mean of γ. */
    private void addCounterflow() {
        result.add(1, kirchhoff);
        if (buoyancy != 0) {
            result.add(buoyancy / transmissibility, kirchhoff.over(rise));
        }
    }

    private void betweenRocks() {
        series.at(face);
        result.set(total).add(-total, series.nonwetting);
        result.add(packing, kirchhoff.set(rise).add(buoyancy / transmissibility).times(series.conductance));
    }

    /**
     * A phase enters a rock only once the pressure at the face reaches the end of that rock's curve. Until then the half
     * of the link before the face holds it back alone, however tight the rock beyond.
     */
    private void holdAtBarriers() {
        boolean forward = rise.value > 0;
        int wet = forward ? i : j;
        int dry = forward ? j : i;
        int side = forward ? 2 * face : 2 * face + 1;
        double below = sites.entry[dry] + sites.lag(dry) - sites.pressure[wet];
        if (below > 0) {
            hold(side, below, true);
        }
        double above = sites.pressure[dry] - sites.greatest[wet] - sites.lag(wet);
        if (above > 0) {
            hold(side ^ 1, above, false);
        }
    }

    /** Moves the flux toward the one that stops a phase, as far as a margin of pressure on one side can. */
    private void hold(int side, double margin, boolean stopsNonwetting) {
        double sign = rise.value > 0 ? 1 : -1;
        closed.set(stopsNonwetting ? total : 0);
        if (sign * (closed.value - with.value) <= 0) {
            return;
        }
        double conductance = packing * network.half[side];
        double descent = network.descent[side] + network.descent[side ^ 1];
        double own = descent == 0 ? 0 : buoyancy * conductance * network.descent[side] / (transmissibility * descent);
        drive.onSide(
                side,
                sign * (Math.min(sign * buoyancy, sign * own) + conductance * margin),
                conductance * ((side & 1) == 0 ? rise.inner : rise.outer));
        drive.add(
                (side & 1) == 0 ? conductance : -conductance,
                held.onSide(side ^ 1, 0, sites.lagSlope(network.across(side))));
        if (sign * drive.value > 0) {
            drive.times(mobileShare(side, margin, stopsNonwetting));
        }
        with.set(upwind(drive, held).clamp(with, closed));
    }

    /**
     * Returns the mean mobility of the phase that passes, between a site and a barrier, over its mobility at the site. The
     * other phase piles up toward the barrier, so the share is small where the margin is wide.
     */
    private DualNumber mobileShare(int side, double margin, boolean ofWetting) {
        int site = network.across(side ^ 1);
        if (!(margin > 1e-6 * (sites.greatest[site] - sites.entry[site]))) {
            return result.set(1);
        }
        if (!network.type(site).hasCapillarity()) {
            return result.set(LEAST_HOLD);
        }
        beforeBarrier.over(side, sites.place[site], ofWetting ? margin : -margin, sites.pressureSlope[site], 0);
        if (ofWetting) {
            kirchhoff
                    .onSide(side, sites.wetting[site], sites.wettingSlope[site])
                    .times(1 / sites.mobilityRatio[site]);
            kirchhoff.times(beforeBarrier.nonwetting);
        } else {
            kirchhoff.onSide(side, sites.nonwetting[site], sites.nonwettingSlope[site]);
            kirchhoff.times(beforeBarrier.nonwetting.times(-1).add(1));
        }
        DualNumber mean = beforeBarrier.counterflow;
        if (!(mean.value < kirchhoff.value)) {
            return result.set(1);
        }
        return mean.value > LEAST_HOLD * kirchhoff.value ? mean.over(kirchhoff) : result.set(LEAST_HOLD);
    }
}
