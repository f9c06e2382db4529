package org.imbibe.scheme.bounded.capillary;

import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;

/** A part of a step: where it starts, what each cell holds at its end, and the range in which saturation must stay. */
final class ImplicitSubstep {
    final FaceRegimes regimes;
    final State start;
    final double length;

    /** The total amount of each cell at the end. */
    final double[] amount;

    /** The least and greatest saturation that each cell and ghost may have at the end. */
    final double[] lower;

    final double[] upper;

    /** The fractional flows at the ends of the range of the data if a maximum principle holds; otherwise 0 and 1. */
    final double leastFraction;

    final double mostFraction;

    private final TwoPointNetwork network;
    private final boolean manufactured;

    ImplicitSubstep(FaceRegimes regimes, SiteProperties sites, State start, double length, boolean manufactured) {
        this.manufactured = manufactured;
        this.regimes = regimes;
        this.start = start;
        this.length = length;
        network = regimes.network;

        amount = new double[network.cells];
        lower = new double[network.mesh.cellsWithGhosts()];
        upper = new double[lower.length];
        boolean principle = obeysMaximumPrinciple();
        double[] range = principle ? dataRange() : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        leastFraction = principle && network.cells > 0 ? network.type(0).table().fraction(range[0]) : 0;
        mostFraction = principle && network.cells > 0 ? network.type(0).table().fraction(range[1]) : 1;
        network.mesh.workers().split(network.cells, 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                bound(cell, sites.ratio[cell], range);
            }
        });
        network.mesh.halo().share(lower);
        network.mesh.halo().share(upper);
    }

    /** Returns the time just before the end, and so before any jump of a schedule there. */
    double end() {
        return Math.nextDown(start.time() + length * (1 - 1e-9));
    }

    /** Returns the least saturation that can solve a cell's equation. Manufactured sources heed no bounds. */
    double floor(int cell) {
        return !manufactured ? lower[cell] : -1;
    }

    double ceiling(int cell) {
        return !manufactured ? upper[cell] : 2;
    }

    /** A phase falls no lower than where it stops flowing, or than what compression leaves of it if it is there already. */
    private void bound(int cell, double ratio, double[] range) {
        double wetting = start.wetting()[cell];
        double nonwetting = start.nonwetting()[cell];
        amount[cell] = wetting + nonwetting + length * regimes.gain[cell];
        RockType type = network.type(cell);
        double low =
                type.localMobility() ? type.residualWetting() : type.table().low();
        double high = type.localMobility()
                ? 1 - type.residualNonwetting()
                : type.table().high();
        double kept = Fluids.share(Math.max(0, Math.min(1, wetting / amount[cell])), 1 / ratio);
        double filled = Fluids.share(Math.max(0, Math.min(1, 1 - nonwetting / amount[cell])), 1 / ratio);
        lower[cell] = Math.max(range[0], Math.min(low, kept));
        upper[cell] = Math.min(range[1], Math.max(high, filled));
    }

    private boolean obeysMaximumPrinciple() {
        return network.materials.uniform()
                && network.oneScale
                && !network.boundaries.hasOutlet()
                && !network.dynamic
                && !(network.fluids.buoyant() || network.fluids.compressible())
                && !manufactured;
    }

    /** Returns the least and the greatest saturation that is there or is let in. */
    private double[] dataRange() {
        double[] extremes = {-1, 0};
        for (int cell = 0; cell < network.cells; cell++) {
            include(start.saturation()[cell], extremes);
        }
        SourceTerms terms = regimes.flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            if (!terms.resident(term) && terms.rate(term) != 0) {
                include(withFraction(network.type(0).table(), terms.wettingRate(term) / terms.rate(term)), extremes);
            }
        }
        for (int face : network.boundaries.open()) {
            double injected = network.boundaries.injectedFraction(face, start.time() + length / 2);
            double held = network.boundaries.saturation(face, end());
            if (!Double.isNaN(held)) {
                include(held, extremes);
            } else if (!Double.isNaN(injected) && regimes.flow.flux()[face] < 0) {
                include(withFraction(network.type(0).table(), injected), extremes);
            }
        }
        network.mesh.halo().communicator().max(extremes);
        return new double[] {-extremes[0], extremes[1]};
    }

    private static void include(double s, double[] extremes) {
        extremes[0] = Math.max(extremes[0], -s);
        extremes[1] = Math.max(extremes[1], s);
    }

    private static double withFraction(MobilityTable table, double fraction) {
        double[] bracket = {table.low(), table.high()};
        for (int halving = 0; halving < 52 && fraction > 0 && fraction < 1; halving++) {
            double middle = (bracket[0] + bracket[1]) / 2;
            bracket[table.fraction(middle) < fraction ? 0 : 1] = middle;
        }
        return bracket[fraction < 1 ? 0 : 1];
    }
}
