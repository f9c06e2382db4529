package org.imbibe.physics.twophase.transport;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.imbibe.api.Field;
import org.imbibe.discretization.Loops;
import org.imbibe.physics.twophase.input.Boundary;
import org.imbibe.physics.twophase.model.Boundaries;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Medium;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Problem;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Taps;
import org.jspecify.annotations.Nullable;

/** What moves saturation during one step, gathered for each face and cell, and the range that saturation can take. */
final class Drive {
    final Model model;
    final State start;
    final Flow flow;
    final double step;

    /** The wetting flux that buoyancy drives through each face for a unit mobility; empty if there is none. */
    final double[] buoyancy;

    /** The length of each cell's {@link #settlingVelocity}; empty if there is no buoyancy. */
    final double[] settling;

    /** The wetting rate of each cell's prescribed taps, their total rate, and the rate of its resident taps. */
    final double[] tapWetting;

    final double[] tapTotal;
    final double[] tapResident;

    /** What leaves each cell in a second, and the net gain of its total amount. */
    final double[] outflow;

    final double[] gain;

    /** The length of each cell's total Darcy velocity. */
    final double[] speed;

    /** Each cell's {@link Fluids#packingRatio}; empty if that is 1 throughout. */
    final double[] ratio;

    /** The greatest mobility of each phase anywhere. */
    final double mostWetting;

    final double mostNonwetting;

    /** No saturation can leave this range: that of the data if a maximum principle holds, and otherwise [0, 1]. */
    final double least;

    final double most;

    Drive(Model model, State start, Flow flow, double step, @Nullable IntPredicate buoyant, Mobilities laws) {
        this.model = model;
        this.start = start;
        this.flow = flow;
        this.step = step;
        int cells = model.mesh().cells();
        buoyancy = buoyant != null ? buoyancy(buoyant) : new double[0];
        settling = new double[buoyancy.length == 0 ? 0 : cells];
        tapWetting = new double[cells];
        tapTotal = new double[cells];
        tapResident = new double[cells];
        outflow = new double[cells];
        gain = new double[cells];
        speed = new double[cells];
        gatherTaps();
        Stencil stencil = Stencil.of(model);
        model.problem().workers().split(cells, 4096, (from, to, worker) -> gatherFaces(stencil, from, to));
        Fluids fluids = model.problem().fluids();
        ratio = new double[fluids.wetting().compressibility == fluids.nonwetting().compressibility ? 0 : cells];
        Arrays.setAll(ratio, cell -> fluids.packingRatio(flow.pressure().means()[cell]));
        double[] extremes = {0, 1, 0, 0};
        if (buoyant != null && model.problem().buoyant()) {
            findGreatestMobilities(extremes);
        } else if (obeysMaximumPrinciple()) {
            findDataRange(laws, extremes);
        }
        model.problem().communicator().max(extremes);
        least = -extremes[0];
        most = extremes[1];
        mostWetting = extremes[2];
        mostNonwetting = extremes[3];
    }

    private double[] buoyancy(IntPredicate buoyant) {
        double[] flux = Stencil.of(model).sinking().clone();
        Fluids fluids = model.problem().fluids();
        double[] pressure = flow.pressure().means();
        int[] inner = model.mesh().faces().inner();
        int[] outer = model.mesh().faces().outer();
        model.mesh().workers().split(flux.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                if (!buoyant.test(face)) {
                    flux[face] = 0;
                } else if (flux[face] != 0) {
                    double p = (pressure[inner[face]] + pressure[outer[face] < 0 ? inner[face] : outer[face]]) / 2;
                    double packing = (fluids.packing(fluids.wetting(), p) + fluids.packing(fluids.nonwetting(), p)) / 2;
                    flux[face] *=
                            packing * (fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p));
                }
            }
        });
        return flux;
    }

    /** Writes (ρ_w − ρ_n) K g, the velocity at which the wetting phase sinks for a unit mobility. */
    static void settlingVelocity(Model model, int cell, double[] velocity) {
        Fluids fluids = model.problem().fluids();
        double excess = fluids.density(fluids.wetting(), fluids.referencePressure())
                - fluids.density(fluids.nonwetting(), fluids.referencePressure());
        double[] g = model.problem().gravity();
        double[] k = model.medium().permeability();
        int at = Medium.ENTRIES * cell;
        velocity[0] = excess * (k[at] * g[0] + k[at + 3] * g[1] + k[at + 5] * g[2]);
        velocity[1] = excess * (k[at + 3] * g[0] + k[at + 1] * g[1] + k[at + 4] * g[2]);
        velocity[2] = excess * (k[at + 5] * g[0] + k[at + 4] * g[1] + k[at + 2] * g[2]);
    }

    private void gatherTaps() {
        Taps taps = flow.taps();
        for (int tap = 0; tap < taps.count(); tap++) {
            int cell = taps.cell(tap);
            if (taps.resident(tap)) {
                tapResident[cell] += taps.rate(tap);
            } else {
                tapTotal[cell] += taps.rate(tap);
                tapWetting[cell] += taps.wettingRate(tap);
            }
        }
    }

    private void gatherFaces(Stencil stencil, int from, int to) {
        double[] flux = flow.flux();
        double[] velocity = new double[3];
        for (int cell = from; cell < to; cell++) {
            if (settling.length > 0) {
                settlingVelocity(model, cell, velocity);
                settling[cell] = length(velocity, 0);
            }
            double out = Math.max(-tapResident[cell], 0);
            double net = tapTotal[cell] + tapResident[cell];
            for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
                double leaving = (1 - 2 * (stencil.sides[i] & 1)) * flux[stencil.sides[i] >> 1];
                out += leaving > 0 ? leaving : 0;
                net -= leaving;
            }
            outflow[cell] = out;
            gain[cell] = net;
            speed[cell] = length(flow.pressure().velocity(), 3 * cell);
        }
    }

    private static double length(double[] vectors, int at) {
        return Math.sqrt(
                vectors[at] * vectors[at] + vectors[at + 1] * vectors[at + 1] + vectors[at + 2] * vectors[at + 2]);
    }

    private void findGreatestMobilities(double[] extremes) {
        double[] greatest = Loops.maxima(model.mesh().workers(), model.mesh().cells(), (from, to) -> {
            Mobilities laws = new Mobilities(model);
            double[] part = new double[2];
            for (int cell = from; cell < to; cell++) {
                part[0] = Math.max(part[0], laws.at(cell).wetting(1));
                part[1] = Math.max(part[1], laws.nonwetting(0));
            }
            return part;
        });
        System.arraycopy(greatest, 0, extremes, 2, 2);
    }

    /** Without buoyancy, one rock type and incompressible fluids make no saturation that was not there or let in. */
    private boolean obeysMaximumPrinciple() {
        Problem problem = model.problem();
        RockType type = problem.rockTypes().get(0);
        return problem.rockTypes().stream().allMatch(type::equals)
                && !type.localMobility()
                && !problem.fluids().compressible()
                && problem.keys().exact == null;
    }

    private void findDataRange(Mobilities laws, double[] extremes) {
        double[] present = Loops.extremes(
                model.mesh().workers(), start.saturation(), model.mesh().cells());
        extremes[0] = Math.max(-1, present[0]);
        extremes[1] = Math.max(0, present[1]);
        for (int tap = 0; tap < flow.taps().count(); tap++) {
            int cell = flow.taps().cell(tap);
            if (tapTotal[cell] > 0) {
                include(laws.at(cell).withFraction(tapWetting[cell] / tapTotal[cell]), extremes);
            }
        }
        Boundaries boundaries = model.boundaries();
        for (int face : boundaries.open()) {
            Boundary boundary = Objects.requireNonNull(boundaries.of(face));
            Field given = boundary.inflow != null ? boundary.wettingFraction : boundary.saturation;
            if (given == null || flow.flux()[face] >= 0) {
                continue;
            }
            double value = boundaries.at(given, face, start.time() + step / 2);
            if (given.dependsOn(Field.TIME) && given.jumps().length == 0) {
                include(0, extremes);
                include(1, extremes);
            } else if (boundary.inflow != null) {
                include(laws.at(model.mesh().faces().inner()[face]).withFraction(value), extremes);
            } else {
                include(value, extremes);
            }
        }
    }

    private static void include(double s, double[] extremes) {
        extremes[0] = Math.max(extremes[0], -s);
        extremes[1] = Math.max(extremes[1], s);
    }

    double ratio(int cell) {
        return ratio.length == 0 ? 1 : ratio[cell];
    }

    /** Returns a cell's total amount at a time within the step. */
    double amount(int cell, double elapsed) {
        return start.wetting()[cell] + start.nonwetting()[cell] + elapsed * gain[cell];
    }
}
