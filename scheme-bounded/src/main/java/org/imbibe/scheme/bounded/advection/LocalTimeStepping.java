package org.imbibe.scheme.bounded.advection;

import java.util.List;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;
import org.jspecify.annotations.Nullable;

/**
 * How many substeps each cell takes within a step. A cell of rank k takes {@code base} 2^k of them, the fewest that keep
 * its Courant number in bounds, so that a few fast cells do not set the step of the whole mesh.
 */
final class LocalTimeStepping {
    private static final int[] BASES = {1, 3, 5, 7};
    private static final int DEEPEST = 26;

    private final int base;
    private final int top;
    private final double meanSubsteps;
    private final byte[] rank;

    /** Null if every cell may take any saturation. */
    final @Nullable ExpectedRanges ranges;

    /** Chooses substeps that are stable for any saturations, or for those in the given ranges. */
    LocalTimeStepping(StepFluxes drive, double courant, @Nullable ExpectedRanges ranges) {
        this.ranges = ranges;
        Mesh mesh = drive.mesh;
        double[] needed = needed(drive, courant, ranges);
        raiseSlowest(mesh, needed);
        double[] work = Loops.sums(mesh.workers(), mesh.cells(), (from, to) -> {
            double[] part = new double[BASES.length + 1];
            for (int i = 0; i < BASES.length; i++) {
                long substeps = 0;
                for (int cell = from; cell < to; cell++) {
                    substeps += BASES[i] << rank(needed[cell], BASES[i]);
                }
                part[i] = (double) substeps;
            }
            return part;
        });
        work[BASES.length] = mesh.cells();
        drive.mesh.halo().communicator().sum(work);
        int best = 0;
        for (int i = 1; i < BASES.length; i++) {
            best = work[i] < work[best] ? i : best;
        }
        base = BASES[best];
        meanSubsteps = work[best] / work[BASES.length];
        mesh.halo().share(needed);
        rank = new byte[needed.length];
        int highest = 0;
        for (int cell = 0; cell < rank.length; cell++) {
            rank[cell] = (byte) rank(needed[cell], base);
            highest = Math.max(highest, rank[cell]);
        }
        top = (int) drive.mesh.halo().communicator().max(highest);
        if (ranges != null) {
            mesh.workers().split(mesh.cells(), 2048, (from, to, worker) -> {
                for (int cell = from; cell < to; cell++) {
                    double allowed = substeps(rank[cell]) / perRate(drive, cell, courant);
                    if (ranges.whole(cell)) {
                        ranges.free(cell);
                    } else {
                        ranges.fix(cell, throughput(drive, cell), buoyancy(drive, cell), allowed);
                    }
                }
            });
        }
    }

    /** Cheaply keeps every substep in proportion to h, as second order needs, where the flow all but stagnates. */
    private static void raiseSlowest(Mesh mesh, double[] needed) {
        double[] sums = Loops.sums(mesh.workers(), mesh.cells(), (from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += Math.sqrt(needed[cell]);
            }
            return new double[] {sum, to - from};
        });
        mesh.halo().communicator().sum(sums);
        double typical = sums[0] / sums[1] * sums[0] / sums[1];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            needed[cell] = Math.max(needed[cell], typical / 3);
        }
    }

    private static int rank(double needed, int base) {
        return needed <= base ? 0 : Math.min(DEEPEST, Math.getExponent(needed / base) + 1);
    }

    /** Returns Δt (outflow · max f' + buoyancy · max slope of the exchange) / (amount · Courant number). */
    private static double[] needed(StepFluxes drive, double courant, @Nullable ExpectedRanges ranges) {

        List<RockType> types = drive.materials.types();
        double[] steepestFraction = new double[types.size()];
        double[] steepestExchange = new double[types.size()];
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i).localMobility()) {
                continue;
            }
            MobilityTable table = types.get(i).table();
            steepestFraction[i] = table.steepestFraction(drive.least, drive.most);
            steepestExchange[i] =
                    drive.buoyancy.length == 0 ? 0 : table.steepestExchange(drive.mostWetting, drive.mostNonwetting);
        }

        int[] material = drive.materials.typeIndex();
        double[] needed = new double[drive.mesh.cellsWithGhosts()];
        drive.mesh.workers().split(drive.mesh.cells(), 2048, (from, to, worker) -> {
            MobilityEvaluator own = drive.materials.mobilities();
            for (int cell = from; cell < to; cell++) {
                double total = throughput(drive, cell);
                double buoyant = buoyancy(drive, cell);
                double rate;
                if (ranges != null && !ranges.whole(cell)) {
                    rate = ranges.steepestOutflow(cell, total, buoyant);
                } else if (own.at(cell).tabulated()) {
                    rate = total * steepestFraction[material[cell]] + buoyant * steepestExchange[material[cell]];
                } else {
                    rate = total * own.sampleSteepestFraction()
                            + (buoyant == 0
                                    ? 0
                                    : buoyant * own.sampleSteepestExchange(drive.mostWetting, drive.mostNonwetting));
                }
                needed[cell] = rate * perRate(drive, cell, courant);
            }
        });
        return needed;
    }

    private static double throughput(StepFluxes drive, int cell) {
        return Math.max(drive.outflow[cell], drive.outflow[cell] + drive.gain[cell]);
    }

    private static double buoyancy(StepFluxes drive, int cell) {
        double sum = 0;
        for (int i = drive.stencil.start[cell]; i < drive.stencil.start[cell + 1] && drive.buoyancy.length > 0; i++) {
            sum += Math.abs(drive.buoyancy[drive.stencil.sides[i] >> 1]);
        }
        return sum;
    }

    /** Returns the substeps that a cell needs for a unit slope of its wetting outflow. */
    private static double perRate(StepFluxes drive, int cell, double courant) {
        return drive.steepening(cell)
                * drive.step
                / (courant * Math.min(drive.amount(cell, 0), drive.amount(cell, drive.step)));
    }

    /** Returns the rank of each cell and ghost. */
    byte[] ranks() {
        return rank;
    }

    /** Returns the highest rank in any process. */
    int top() {
        return top;
    }

    /** Returns how many substeps a cell of some rank takes. */
    int substeps(int ofRank) {
        return base << ofRank;
    }

    double meanSubsteps() {
        return meanSubsteps;
    }

    /** Returns the lowest rank that starts a substep at the given substep of the highest. */
    int due(int substep) {
        return Math.max(0, top - Integer.numberOfTrailingZeros(substep));
    }
}
