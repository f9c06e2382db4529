package org.imbibe.scheme.bounded.capillary;

import org.imbibe.api.parallel.Communicator;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.SourceTerms;

/**
 * Keeps the error of an iteration from taking a cell past its bounds. A cell that would give more of a phase than it has
 * gives that much less, through the faces and source terms by which the phase leaves, and so on downstream. Only fluxes change,
 * so both phases stay conserved.
 */
final class OutflowLimiter {
    private static final double ROUNDING = 4e-16;
    private static final int MOST_ROUNDS = 50;

    private final ImplicitSubstep substep;
    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final ProcessFaces cuts;
    private final WettingTransfer exchange;
    private final SourceTerms terms;
    private final int[] first;
    private final int[] sides;

    private final int[] firstTerm;

    private final int[] nextTerm;

    /** What this process has changed on each side of the faces that it shares. */
    private final double[] changed;

    private final CellQueue queue;
    private boolean crossedCut;

    OutflowLimiter(ImplicitSubstep substep, SiteProperties sites, ProcessFaces cuts, WettingTransfer exchange) {
        this.cuts = cuts;
        this.substep = substep;
        this.sites = sites;
        this.exchange = exchange;
        network = substep.regimes.network;
        terms = substep.regimes.flow.terms();
        first = network.faces.start();
        sides = network.faces.sides();
        firstTerm = substep.regimes.firstTerm;
        nextTerm = substep.regimes.nextTerm;
        changed = new double[network.mesh.halo().communicator().size() > 1 ? 2 * network.faces.count() : 0];
        queue = new CellQueue(network.cells);
    }

    /** Changes the exchange in place, and returns whether every shortfall came to an end. */
    boolean settle() {
        Communicator communicator = network.mesh.halo().communicator();

        for (int cell = 0; cell < network.cells; cell++) {
            queue.add(cell);
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            crossedCut = false;
            for (long visits = 4L * network.cells + 1000; !queue.isEmpty() && visits > 0; visits--) {
                check(queue.take());
            }
            if (communicator.max(crossedCut || !queue.isEmpty() ? 1 : 0) == 0) {
                return true;
            }
            cuts.share(changed);
            for (int side : cuts.ghostSides()) {
                exchange.faces()[side >> 1] += changed[side] + changed[side ^ 1];
                changed[side ^ 1] = 0;
                queue.add(network.across(side));
            }
        }
        return false;
    }

    private void check(int cell) {
        double wetting = substep.start.wetting()[cell];
        double size = substep.amount[cell];
        for (int k = first[cell]; k < first[cell + 1]; k++) {
            double moved = moved(sides[k]);
            wetting -= (1 - 2 * (sides[k] & 1)) * moved;
            size += Math.abs(moved);
        }
        for (int term = firstTerm[cell]; term >= 0; term = nextTerm[term]) {
            wetting += exchange.terms()[term];
        }
        double lack = substep.amount[cell] * Fluids.share(substep.lower[cell], sites.ratio[cell]) - wetting;
        double excess = wetting - substep.amount[cell] * Fluids.share(substep.upper[cell], sites.ratio[cell]);
        if (lack > ROUNDING * size) {
            withhold(cell, lack, 1, substep.leastFraction);
        } else if (excess > ROUNDING * size) {
            withhold(cell, excess, -1, substep.mostFraction);
        }
    }

    private double moved(int side) {
        return exchange.faces()[side >> 1] + (changed.length == 0 ? 0 : changed[side]);
    }

    /**
     * Keeps back an amount of one phase.
     *
     * @param phase 1 for the wetting phase and -1 for the other
     * @param fraction the fractional flow at the bound, from which outflows are counted
     */
    private void withhold(int cell, double amount, double phase, double fraction) {
        double leaving = 0;
        for (int k = first[cell]; k < first[cell + 1]; k++) {
            leaving += leavingBySide(sides[k], phase, fraction);
        }
        for (int term = firstTerm[cell]; term >= 0; term = nextTerm[term]) {
            leaving += leavingByTerm(term, phase, fraction);
        }
        double share = phase * Math.min(1, amount / leaving);
        for (int k = first[cell]; k < first[cell + 1]; k++) {
            double kept = share * leavingBySide(sides[k], phase, fraction);
            if (kept != 0) {
                alter(sides[k], -(1 - 2 * (sides[k] & 1)) * kept);
            }
        }
        for (int term = firstTerm[cell]; term >= 0; term = nextTerm[term]) {
            exchange.terms()[term] += share * leavingByTerm(term, phase, fraction);
        }
    }

    private void alter(int side, double by) {
        boolean interior = side >> 1 < network.faces.interior();
        if (interior && network.across(side) >= network.cells) {
            changed[side] += by;
            crossedCut = true;
        } else {
            exchange.faces()[side >> 1] += by;
            if (interior) {
                queue.add(network.across(side));
            }
        }
    }

    private double leavingBySide(int side, double phase, double fraction) {
        double total = substep.regimes.flow.flux()[side >> 1] * substep.length;
        return Math.max(0, phase * (1 - 2 * (side & 1)) * (moved(side) - fraction * total));
    }

    private double leavingByTerm(int term, double phase, double fraction) {
        return Math.max(0, phase * (fraction * terms.rate(term) * substep.length - exchange.terms()[term]));
    }
}
