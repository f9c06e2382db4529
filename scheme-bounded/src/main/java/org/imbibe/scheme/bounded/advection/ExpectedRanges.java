package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;
import java.util.List;
import org.imbibe.discretization.Loops;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.SourceTerms;

/**
 * The range of saturation in which each cell is expected to stay during a step, and the wave speed which that allows.
 * The fastest cells are swept early, and from then on their waves are far slower than the fastest of the law. Substeps
 * that suit the expected range are stable as long as the cell stays in it, which {@link #observe} checks.
 *
 * <p>A cell's range reaches from a margin beyond its present saturation to what is injected anywhere. It is the whole
 * range for a cell whose present inflow would carry it further.
 */
final class ExpectedRanges {
    /** The mobile range is cut into this many bins. A range is a run of them. */
    private static final int BINS = 32;

    /** The margin, in bins. */
    private static final double MARGIN = 1.5;

    /** A change of the fractional flow is followed this many cells downstream, as if f' had this value. */
    private static final int DOWNSTREAM = 6;

    private static final double SLOPE = 2;

    /** A step may stand if cells stay in their bounds, and pass their ranges by less than this share of the mobile one. */
    private static final double SLIGHT = 0.1;
    /** Marks a cell that passed its range slightly. At most one cell in {@link #ONE_IN} may. */
    private static final double RARE = 0.5;

    private static final int ONE_IN = 1000;
    /** With more rock types than this, their slopes are not worth remembering. */
    private static final int FEW_TYPES = 32;

    private final StepFluxes drive;
    private final CellStencil stencil;
    private final int[] type;
    private final List<RockType> types;

    /** The two steepest slopes of each run of bins of each type, or 0 before they are needed. */
    private final double[] slopes;

    /** The first and the last bin of each cell. */
    private final byte[] first;

    private final byte[] last;

    /** The ends of each cell's range; infinite where it reaches an end of the mobile range. */
    private final double[] ends;

    private final double[] strayed;

    ExpectedRanges(StepFluxes drive) {
        this.drive = drive;
        stencil = drive.stencil;
        type = drive.materials.typeIndex();
        types = drive.materials.types();
        slopes = new double[types.size() > FEW_TYPES ? 0 : 2 * BINS * BINS * types.size()];
        int cells = drive.mesh.cells();
        first = new byte[cells];
        last = new byte[cells];
        Arrays.fill(last, (byte) (BINS - 1));
        ends = new double[2 * cells];
        strayed = new double[drive.mesh.cellsWithGhosts()];
        double[] injected = injectedFractions();
        if (-injected[0] <= injected[1]) {
            double[] gains = gains();
            Loops.split(drive.mesh.workers(), cells, 2048, drive.materials::mobilities, (from, to, laws) -> {
                for (int cell = from; cell < to; cell++) {
                    if (laws.at(cell).tabulated()) {
                        expect(cell, laws, -injected[0], injected[1], gains[2 * cell], gains[2 * cell + 1]);
                    }
                }
            });
        }
    }

    /**
     * Returns the least and the greatest wetting rate that each cell may gain. A cell that is flushed within the step passes
     * its own gain or loss on, so both are followed some cells downstream.
     */
    private double[] gains() {
        int cells = drive.mesh.cells();
        double[] own = new double[cells];
        double[] response = new double[cells];
        Loops.split(drive.mesh.workers(), cells, 2048, drive.materials::mobilities, (from, to, laws) -> {
            for (int cell = from; cell < to; cell++) {
                own[cell] = wettingGain(
                        cell, laws, laws.at(cell).fraction(drive.start.saturation()[cell]));
                response[cell] = 1 / (drive.outflow[cell] + drive.amount(cell, 0) / (SLOPE * drive.step));
            }
        });
        double[] gains = new double[2 * cells];
        double[] shifts = new double[2 * drive.mesh.cellsWithGhosts()];
        for (int pass = 0; pass <= DOWNSTREAM; pass++) {
            drive.mesh.workers().split(cells, 2048, (from, to, worker) -> {
                for (int cell = from; cell < to; cell++) {
                    passOn(cell, own[cell], shifts, gains);
                }
            });
            for (int cell = 0; cell < cells; cell++) {
                shifts[2 * cell] = Math.min(0, gains[2 * cell] * response[cell]);
                shifts[2 * cell + 1] = Math.max(0, gains[2 * cell + 1] * response[cell]);
            }
            drive.mesh.halo().share(shifts, 2);
        }
        return gains;
    }

    /** Adds to a cell's own gain what the least and the greatest shifts of the fractional flows upstream would bring. */
    private void passOn(int cell, double own, double[] shifts, double[] gains) {
        double[] flux = drive.flow.flux();
        double least = own;
        double greatest = own;
        for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
            int other = stencil.neighbour[i];
            double entering = (2 * (stencil.sides[i] & 1) - 1) * flux[stencil.sides[i] >> 1];
            if (other >= 0 && entering > 0) {
                least += entering * shifts[2 * other];
                greatest += entering * shifts[2 * other + 1];
            }
        }
        gains[2 * cell] = least;
        gains[2 * cell + 1] = greatest;
    }

    /** Returns minus the least and the greatest wetting fraction that is let in anywhere. */
    private double[] injectedFractions() {
        double[] extremes = {-1, 0};
        SourceTerms terms = drive.flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            if (terms.rate(term) > 0 && !terms.resident(term)) {
                include(terms.wettingRate(term) / terms.rate(term), extremes);
            }
        }
        MobilityEvaluator laws = drive.materials.mobilities();
        for (int face : drive.boundaries.open()) {
            if (drive.flow.flux()[face] < 0) {
                include(entering(face, laws.at(drive.mesh.faces().inner()[face])), extremes);
            }
        }
        drive.mesh.halo().communicator().max(extremes);
        return extremes;
    }

    private static void include(double fraction, double[] extremes) {
        if (!Double.isNaN(fraction)) {
            extremes[0] = Math.max(extremes[0], -fraction);
            extremes[1] = Math.max(extremes[1], fraction);
        }
    }

    /** Returns the wetting fraction that a boundary face lets in, or NaN if that is the cell's own. */
    private double entering(int face, MobilityEvaluator laws) {
        double time = drive.start.time() + drive.step / 2;
        double held = drive.boundaries.saturation(face, time);
        return Double.isNaN(held) ? drive.boundaries.injectedFraction(face, time) : laws.fraction(held);
    }

    private void expect(
            int cell, MobilityEvaluator laws, double driest, double wettest, double least, double greatest) {
        double s = drive.start.saturation()[cell];
        double own = laws.fraction(s);
        double width = (laws.high() - laws.low()) / BINS;
        double below = s - MARGIN * width;
        double above = s + MARGIN * width;
        double roomBelow = drive.outflow[cell] * (own - laws.fraction(below));
        double roomAbove = drive.outflow[cell] * (laws.fraction(above) - own);
        int from = (int) Math.max(0, Math.min(BINS - 1, (below - laws.low()) / width));
        int to = (int) Math.max(0, Math.min(BINS - 1, (above - laws.low()) / width));
        first[cell] = (byte) (driest < own || least < -roomBelow / 2 ? 0 : from);
        last[cell] = (byte) (wettest > own || greatest > roomAbove / 2 ? BINS - 1 : to);
    }

    /** Returns the wetting rate that a cell gains from its neighbours as they are now, to first order. */
    private double wettingGain(int cell, MobilityEvaluator laws, double own) {
        double[] s = drive.start.saturation();
        double wetting = laws.wetting(s[cell]);
        double nonwetting = laws.nonwetting(s[cell]);
        double gain = 0;
        for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
            int other = stencil.neighbour[i];
            int face = stencil.sides[i] >> 1;
            double sign = 1 - 2 * (stencil.sides[i] & 1);
            double entering = -sign * drive.flow.flux()[face];
            double sinking = drive.buoyancy.length == 0 ? 0 : sign * drive.buoyancy[face];
            if (other >= 0 && entering > 0) {
                gain += entering * (laws.at(other).fraction(s[other]) - own);
            }
            if (other >= 0 && sinking != 0) {
                gain -= sinking
                        * (sinking > 0
                                ? MobilityTable.series(wetting, laws.at(other).nonwetting(s[other]))
                                : MobilityTable.series(laws.at(other).wetting(s[other]), nonwetting));
            }
        }
        return gain;
    }

    /** Returns whether a cell may take any saturation. */
    boolean whole(int cell) {
        return first[cell] == 0 && last[cell] == BINS - 1;
    }

    /** Returns the steepest slope of a cell's wetting outflow within its range, given its total and buoyant fluxes. */
    double steepestOutflow(int cell, double total, double buoyant) {
        return steepestOutflow(cell, first[cell], last[cell], total, buoyant);
    }

    private double steepestOutflow(int cell, int from, int to, double total, double buoyant) {
        return total * slope(type[cell], from, to, 0) + (buoyant == 0 ? 0 : buoyant * slope(type[cell], from, to, 1));
    }

    /** Threads that race here store the same number. */
    private double slope(int of, int from, int to, int which) {
        int at = 2 * (BINS * (BINS * of + from) + to) + which;
        if (slopes.length > 0 && slopes[at] > 0) {
            return slopes[at];
        }
        MobilityTable table = types.get(of).table();
        double low = Math.max(drive.least, edge(table, from));
        double high = Math.min(drive.most, edge(table, to + 1));
        double slope = which == 0
                ? table.steepestFraction(low, high)
                : table.steepestExchange(low, high, drive.mostWetting, drive.mostNonwetting);
        if (slopes.length > 0) {
            slopes[at] = Math.max(slope, Double.MIN_NORMAL);
        }
        return Math.max(slope, Double.MIN_NORMAL);
    }

    private static double edge(MobilityTable table, int bin) {
        return bin == BINS ? table.high() : table.low() + (table.high() - table.low()) * bin / BINS;
    }

    /** Settles a cell's range, as wide as its substeps allow, given the steepest outflow that they are stable for. */
    void fix(int cell, double total, double buoyant, double allowed) {
        int from = first[cell];
        int to = last[cell];
        while (from > 0 && added(cell, from - 1, total, buoyant) <= allowed) {
            from--;
        }
        while (to < BINS - 1 && added(cell, to + 1, total, buoyant) <= allowed) {
            to++;
        }
        ends[2 * cell] = from == 0
                ? Double.NEGATIVE_INFINITY
                : edge(types.get(type[cell]).table(), from);
        ends[2 * cell + 1] = to == BINS - 1
                ? Double.POSITIVE_INFINITY
                : edge(types.get(type[cell]).table(), to + 1);
    }

    /** Bounds the steepest outflow once a bin beside the range is added. */
    private double added(int cell, int bin, double total, double buoyant) {
        return buoyant == 0
                ? steepestOutflow(cell, bin, bin, total, 0)
                : steepestOutflow(cell, Math.min(bin, first[cell]), Math.max(bin, last[cell]), total, buoyant);
    }

    /** Lets a cell take any saturation. */
    void free(int cell) {
        ends[2 * cell] = Double.NEGATIVE_INFINITY;
        ends[2 * cell + 1] = Double.POSITIVE_INFINITY;
    }

    /** Takes note of a saturation that a cell has reached. */
    void observe(int cell, double s) {
        if (s < ends[2 * cell] || s > ends[2 * cell + 1]) {
            MobilityTable table = types.get(type[cell]).table();
            double start = drive.start.saturation()[cell];
            boolean bounded = s >= Math.min(start, Math.max(drive.least, table.low()))
                    && s <= Math.max(start, Math.min(drive.most, table.high()));
            double beyond = Math.max(ends[2 * cell] - s, s - ends[2 * cell + 1]);
            strayed[cell] =
                    Math.max(strayed[cell], bounded && beyond < SLIGHT * (table.high() - table.low()) ? RARE : 1);
        }
    }

    /**
     * Unless only a few cells left their ranges, and slightly, gives the whole range to those and to their neighbours. All
     * processes call this together.
     *
     * @return whether the step must be taken again
     */
    boolean widenStrayed() {
        drive.mesh.halo().share(strayed);
        double[] counts = {0, first.length};
        for (int cell = 0; cell < first.length; cell++) {
            counts[0] += strayed[cell] > RARE ? Double.POSITIVE_INFINITY : strayed[cell] > 0 ? 1 : 0;
        }
        drive.mesh.halo().communicator().sum(counts);

        boolean again = counts[0] * ONE_IN > counts[1];
        for (int cell = 0; cell < first.length && again; cell++) {
            boolean near = strayed[cell] > 0;
            for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
                near |= stencil.neighbour[i] >= 0 && strayed[stencil.neighbour[i]] > 0;
            }
            if (near) {
                first[cell] = 0;
                last[cell] = BINS - 1;
            }
        }
        Arrays.fill(strayed, 0);
        return again;
    }
}
