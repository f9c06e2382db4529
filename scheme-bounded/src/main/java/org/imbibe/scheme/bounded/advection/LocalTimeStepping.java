package org.imbibe.scheme.bounded.advection;

import java.util.List;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;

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

    LocalTimeStepping(StepFluxes drive, double courant) {
        Mesh mesh = drive.mesh;
        double[] needed = needed(drive, courant);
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
    private static double[] needed(StepFluxes drive, double courant) {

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
        CellStencil stencil = drive.stencil;
        int[] material = drive.materials.typeIndex();
        double[] needed = new double[drive.mesh.cellsWithGhosts()];
        drive.mesh.workers().split(drive.mesh.cells(), 2048, (from, to, worker) -> {
            MobilityEvaluator own = drive.materials.mobilities();
            for (int cell = from; cell < to; cell++) {
                own.at(cell);
                double rate = Math.max(drive.outflow[cell], drive.outflow[cell] + drive.gain[cell])
                        * (own.tabulated() ? steepestFraction[material[cell]] : own.sampleSteepestFraction());
                if (drive.buoyancy.length > 0) {
                    double buoyancy = 0;
                    for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
                        buoyancy += Math.abs(drive.buoyancy[stencil.sides[i] >> 1]);
                    }
                    rate += buoyancy
                            * (own.tabulated()
                                    ? steepestExchange[material[cell]]
                                    : own.sampleSteepestExchange(drive.mostWetting, drive.mostNonwetting));
                }
                double distortion = drive.steepening(cell);
                double amount = Math.min(drive.amount(cell, 0), drive.amount(cell, drive.step));
                needed[cell] = distortion * drive.step * rate / (courant * amount);
            }
        });
        return needed;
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
