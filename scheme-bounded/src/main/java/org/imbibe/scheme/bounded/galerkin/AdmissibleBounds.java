package org.imbibe.scheme.bounded.galerkin;

import java.util.Arrays;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.ReferenceElement;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.State;

/**
 * The range that saturation may take in each of this process's cells during a step. A rough cell keeps within the means
 * around it. A smooth one keeps only within the physical range, so that smooth extrema are not flattened.
 */
final class AdmissibleBounds {
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Accounts accounts;
    private final ManufacturedSolution exact;
    private final Mesh mesh;
    private final Faces faces;
    private final TroubledCellIndicator indicator;
    /** The saturation that each boundary face may let in, or NaN. */
    private final double[] entering;

    private final MobilityEvaluator laws;
    /** Whether a cell is rough in the present substep, and whether it has been in any. */
    private final boolean[] rough;

    private final boolean[] everRough;
    /** The extremes of the means in and beside each cell, before the step and after the low-order one. */
    private final double[] least;

    private final double[] most;
    /** Minus the least and the greatest saturation that the data allow anywhere. */
    private final double[] global = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

    AdmissibleBounds(
            Mesh mesh,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            ManufacturedSolution exact,
            TroubledCellIndicator indicator,
            State now,
            State bounded) {
        this.mesh = mesh;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.accounts = accounts;
        this.exact = exact;
        this.indicator = indicator;
        faces = mesh.faces();

        laws = materials.mobilities();
        entering = new double[faces.count() - faces.interior()];
        Arrays.setAll(entering, k -> entering(faces.interior() + k, (now.time() + bounded.time()) / 2));
        rough = new boolean[mesh.cells()];
        everRough = new boolean[rough.length];
        least = new double[rough.length];
        most = new double[rough.length];
        for (int cell = 0; cell < rough.length; cell++) {
            least[cell] = Math.min(around(cell, now.saturation(), -1), around(cell, bounded.saturation(), -1));
            most[cell] = Math.max(around(cell, now.saturation(), 1), around(cell, bounded.saturation(), 1));
        }
    }

    /** Takes note of a substep's roughness. All processes call this together. */
    void observe(SmoothnessIndicator smoothness, boolean first) {
        for (int cell = 0; cell < rough.length; cell++) {
            rough[cell] = smoothness.rough(cell);
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1] && !indicator.everywhere; k++) {
                rough[cell] |= !indicator.face(faces.sides()[k] >> 1);
            }
            everRough[cell] |= rough[cell];
        }
        if (first && obeysMaximumPrinciple()) {
            Arrays.fill(global, Double.NEGATIVE_INFINITY);
            for (int cell = 0; cell < rough.length; cell++) {
                global[0] =
                        Math.max(global[0], -Math.min(least[cell], rough[cell] ? least[cell] : smoothness.least[cell]));
                global[1] = Math.max(global[1], Math.max(most[cell], rough[cell] ? most[cell] : smoothness.most[cell]));
            }
            mesh.halo().communicator().max(global);
        }
    }

    /** Returns the least mean that a cell may have at the end of the step. */
    double floor(int cell) {
        return everRough[cell] ? least[cell] : physicalFloor(cell);
    }

    /** Returns the greatest. */
    double ceiling(int cell) {
        return everRough[cell] ? most[cell] : physicalCeiling(cell);
    }

    /** Scales each polynomial about its mean until its nodal values are in range. All processes call this together. */
    void limit(CellPolynomials function, double[] means) {
        double[] values = function.values();
        for (int cell = 0; cell < rough.length; cell++) {
            double mean = means[cell];
            double fall = mean - Math.max(physicalFloor(cell), rough[cell] ? around(cell, means, -1) : -global[0]);
            double rise = Math.min(physicalCeiling(cell), rough[cell] ? around(cell, means, 1) : global[1]) - mean;
            int from = function.stride() * cell;
            int to = from
                    + ReferenceElement.of(mesh.shape(cell), function.degree()).size();
            double factor = 1;
            for (int k = from; k < to; k++) {
                double deviation = Math.abs(values[k] - mean);
                double room = Math.max(0, values[k] > mean ? rise : fall);
                factor = deviation * factor > room ? room / deviation : factor;
            }
            for (int k = from; k < to && factor < 1; k++) {
                values[k] = mean + factor * (values[k] - mean);
            }
        }
        mesh.halo().share(values, function.stride());
    }

    private double entering(int face, double time) {
        Boundary boundary = boundaries.of(face);
        laws.at(faces.inner()[face]);
        if (boundary != null && boundary.inflow() != null && boundaries.at(boundary.inflow(), face, time) > 0) {
            return laws.withFraction(boundaries.injectedFraction(face, time));
        }
        return Math.min(laws.high(), Math.max(laws.low(), boundaries.saturation(face, time)));
    }

    private double physicalFloor(int cell) {
        return Math.min(least[cell], Math.max(laws.at(cell).low(), -global[0]));
    }

    private double physicalCeiling(int cell) {
        return Math.max(most[cell], Math.min(laws.at(cell).high(), global[1]));
    }

    /** Returns the greatest of the means in and beside a cell, or for a sign of -1 the least. */
    private double around(int cell, double[] means, int sign) {
        double extreme = sign * means[cell];
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            double other = face < faces.interior()
                    ? means[faces.inner()[face] + faces.outer()[face] - cell]
                    : entering[face - faces.interior()];
            // NaN, where nothing is given, compares as false.
            extreme = sign * other > extreme ? sign * other : extreme;
        }
        return sign * extreme;
    }

    /** Returns whether no saturation can arise beyond those that are there or are let in at a constant value. */
    private boolean obeysMaximumPrinciple() {

        return !exact.given()
                && accounts.sources().isEmpty()
                && !fluids.buoyant()
                && materials.uniformMobility()
                && boundaries.all().stream()
                        .flatMap(boundary -> Stream.of(boundary.saturation(), boundary.wettingFraction()))
                        .allMatch(field -> field == null || field instanceof Field.Constant);
    }
}
