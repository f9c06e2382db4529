package org.imbibe.physics.twophase.capillary;

import org.imbibe.api.parallel.Communicator;
import org.imbibe.physics.twophase.model.CutFaces;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.transport.Exchange;

/**
 * Keeps the error of an iteration from taking a cell past its bounds. A cell that would give more of a phase than it has
 * gives that much less, through the faces and taps by which the phase leaves, and so on downstream. Only fluxes change,
 * so both phases stay conserved.
 */
final class Shortfalls {
    private static final double ROUNDING = 4e-16;
    private static final int MOST_ROUNDS = 50;

    private final Substep substep;
    private final Network network;
    private final Sites sites;
    private final Exchange exchange;
    private final Taps taps;
    private final int[] first;
    private final int[] sides;

    private final int[] firstTap;

    private final int[] nextTap;

    /** What this process has changed on each side of the faces that it shares. */
    private final double[] changed;

    private final CellQueue queue;
    private boolean crossedCut;

    Shortfalls(Substep substep, Sites sites, Exchange exchange) {
        this.substep = substep;
        this.sites = sites;
        this.exchange = exchange;
        network = substep.forcing.network;
        taps = substep.forcing.flow.taps();
        first = network.faces.start();
        sides = network.faces.sides();
        firstTap = substep.forcing.firstTap;
        nextTap = substep.forcing.nextTap;
        changed = new double[network.model.problem().communicator().size() > 1 ? 2 * network.faces.count() : 0];
        queue = new CellQueue(network.cells);
    }

    /** Changes the exchange in place, and returns whether every shortfall came to an end. */
    boolean settle() {
        Communicator communicator = network.model.problem().communicator();
        CutFaces cuts = CutFaces.of(network.model);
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
        for (int tap = firstTap[cell]; tap >= 0; tap = nextTap[tap]) {
            wetting += exchange.taps()[tap];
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
        for (int tap = firstTap[cell]; tap >= 0; tap = nextTap[tap]) {
            leaving += leavingByTap(tap, phase, fraction);
        }
        double share = phase * Math.min(1, amount / leaving);
        for (int k = first[cell]; k < first[cell + 1]; k++) {
            double kept = share * leavingBySide(sides[k], phase, fraction);
            if (kept != 0) {
                alter(sides[k], -(1 - 2 * (sides[k] & 1)) * kept);
            }
        }
        for (int tap = firstTap[cell]; tap >= 0; tap = nextTap[tap]) {
            exchange.taps()[tap] += share * leavingByTap(tap, phase, fraction);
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
        double total = substep.forcing.flow.flux()[side >> 1] * substep.length;
        return Math.max(0, phase * (1 - 2 * (side & 1)) * (moved(side) - fraction * total));
    }

    private double leavingByTap(int tap, double phase, double fraction) {
        return Math.max(0, phase * (fraction * taps.rate(tap) * substep.length - exchange.taps()[tap]));
    }
}
