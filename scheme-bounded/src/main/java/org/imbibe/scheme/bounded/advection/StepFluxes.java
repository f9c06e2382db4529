package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.imbibe.api.Field;
import org.imbibe.discretization.Loops;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** What moves saturation during one step, gathered for each face and cell, and the range that saturation can take. */
final class StepFluxes {
    final Mesh mesh;
    final PorousMedium medium;
    final MaterialLaws materials;
    final BoundaryConditions boundaries;
    final Fluids fluids;
    final ManufacturedSolution exact;
    final Buoyancy gravityTerms;
    final CellStencil stencil;
    final State start;
    final Flow flow;
    final double step;

    /** The wetting flux that buoyancy drives through each face for a unit mobility; empty if there is none. */
    final double[] buoyancy;

    /** The length of each cell's {@link Buoyancy#settlingVelocity}; empty if there is no buoyancy. */
    final double[] settling;

    /** Each cell's place in the three arrays below. All cells without a source term share place 0, which holds zeros. */
    final int[] source;

    /** The wetting rate of a cell's prescribed source terms, their total rate, and the rate of its resident source terms. */
    final double[] sourceWetting;

    final double[] sourceTotal;
    final double[] sourceResident;

    /** What leaves each cell in a second, and the net gain of its total amount. */
    final double[] outflow;

    final double[] gain;

    /** The length of each cell's total Darcy velocity. */
    final double[] speed;

    /** Each cell's {@link Fluids#packingRatio}; empty if that is 1 throughout. */
    final double[] ratio;

    /** Each cell's {@link Fluids#mobilityRatio}, likewise. */
    private final double[] mobilityRatio;

    /** The greatest mobility of each phase anywhere. */
    final double mostWetting;

    final double mostNonwetting;

    /** No saturation can leave this range: that of the data if a maximum principle holds, and otherwise [0, 1]. */
    final double least;

    final double most;

    StepFluxes(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            ManufacturedSolution exact,
            Buoyancy gravityTerms,
            CellStencil stencil,
            State start,
            Flow flow,
            double step,
            @Nullable IntPredicate buoyant,
            MobilityEvaluator laws) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.exact = exact;
        this.gravityTerms = gravityTerms;
        this.stencil = stencil;
        this.start = start;
        this.flow = flow;
        this.step = step;
        int cells = mesh.cells();
        buoyancy = buoyant != null ? buoyancy(buoyant) : new double[0];
        settling = new double[buoyancy.length == 0 ? 0 : cells];
        source = new int[cells];
        int places = flow.terms().count() + 1;
        sourceWetting = new double[places];
        sourceTotal = new double[places];
        sourceResident = new double[places];
        outflow = new double[cells];
        gain = new double[cells];
        speed = new double[cells];
        gatherSources();
        mesh.workers().split(cells, 4096, (from, to, worker) -> gatherFaces(stencil, from, to));
        ratio = new double[fluids.unequal() ? cells : 0];
        Arrays.setAll(ratio, cell -> fluids.packingRatio(flow.pressure().means()[cell]));
        mobilityRatio = new double[ratio.length];
        Arrays.setAll(
                mobilityRatio, cell -> fluids.mobilityRatio(flow.pressure().means()[cell]));
        double[] extremes = {0, 1, 0, 0};
        if (buoyant != null && fluids.buoyant()) {
            findGreatestMobilities(extremes);
        } else if (obeysMaximumPrinciple()) {
            findDataRange(laws, extremes);
        }
        mesh.halo().communicator().max(extremes);
        least = -extremes[0];
        most = extremes[1];
        mostWetting = extremes[2];
        mostNonwetting = extremes[3];
    }

    private double[] buoyancy(IntPredicate buoyant) {
        double[] flux = gravityTerms.fluxes(flow.pressure().means());
        for (int face = 0; face < flux.length; face++) {
            if (!buoyant.test(face)) {
                flux[face] = 0;
            }
        }
        return flux;
    }

    private void gatherSources() {
        SourceTerms terms = flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            int cell = terms.cell(term);
            source[cell] = source[cell] == 0 ? term + 1 : source[cell];
            if (terms.resident(term)) {
                sourceResident[source[cell]] += terms.rate(term);
            } else {
                sourceTotal[source[cell]] += terms.rate(term);
                sourceWetting[source[cell]] += terms.wettingRate(term);
            }
        }
    }

    private void gatherFaces(CellStencil stencil, int from, int to) {
        double[] flux = flow.flux();
        double[] velocity = new double[3];
        for (int cell = from; cell < to; cell++) {
            if (settling.length > 0) {
                gravityTerms.settlingVelocity(cell, velocity);
                settling[cell] = length(velocity, 0);
            }
            double out = Math.max(-sourceResident[source[cell]], 0);
            double net = sourceTotal[source[cell]] + sourceResident[source[cell]];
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
        double[] greatest = Loops.maxima(mesh.workers(), mesh.cells(), (from, to) -> {
            MobilityEvaluator laws = materials.mobilities();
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
        return materials.uniformMobility() && !(fluids.compressible() || fluids.unequal()) && !exact.given();
    }

    private void findDataRange(MobilityEvaluator laws, double[] extremes) {
        double[] present = Loops.extremes(mesh.workers(), start.saturation(), mesh.cells());
        extremes[0] = Math.max(-1, present[0]);
        extremes[1] = Math.max(0, present[1]);
        for (int term = 0; term < flow.terms().count(); term++) {
            int cell = flow.terms().cell(term);
            if (sourceTotal[source[cell]] > 0) {
                include(laws.at(cell).withFraction(sourceWetting[source[cell]] / sourceTotal[source[cell]]), extremes);
            }
        }
        for (int face : boundaries.open()) {
            Boundary boundary = Objects.requireNonNull(boundaries.of(face));
            boolean byFraction = boundary.inflow() != null || boundary.immersed();
            Field given = byFraction ? boundary.wettingFraction() : boundary.saturation();
            if (given == null || flow.flux()[face] >= 0) {
                continue;
            }
            double value = boundaries.at(given, face, start.time() + step / 2);
            if (given.dependsOn(Field.TIME) && given.jumps().length == 0) {
                include(0, extremes);
                include(1, extremes);
            } else if (byFraction) {
                include(laws.at(mesh.faces().inner()[face]).withFraction(value), extremes);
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

    double mobilityRatio(int cell) {
        return ratio.length == 0 ? 1 : mobilityRatio[cell];
    }

    /** Returns by how much the two ratios can steepen the fractional flow, as a function of the share of amount. */
    double steepening(int cell) {
        return ratio.length == 0 ? 1 : fluids.steepening(flow.pressure().means()[cell]);
    }

    /** Returns a cell's total amount at a time within the step. */
    double amount(int cell, double elapsed) {
        return start.wetting()[cell] + start.nonwetting()[cell] + elapsed * gain[cell];
    }
}
