package org.imbibe.forms.pressure;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;

/**
 * What a gauge outside each open boundary reads: the held pressure, or else the larger pressure at the face among the
 * phases that can move or are injected there. Faces count by their areas.
 */
final class BoundaryGauges {
    /** A phase with a smaller share of the mobility is at rest. */
    private static final double AT_REST = 1e-12;

    private final Mesh mesh;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final PressureCoefficients coefficients;

    BoundaryGauges(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves,
            PressureCoefficients coefficients) {
        mesh = materials.medium().mesh();
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        this.coefficients = coefficients;
    }

    /**
     * Returns the readings in the order of {@link BoundaryConditions#number}. All processes call this together.
     */
    double[] read(PressureDiscretization form, double[] pressure, double[] flux) {
        int count = boundaries.named().size();
        if (count == 0) {
            return new double[0];
        }
        double[] saturation = form.saturation(coefficients.moment());
        double[] sums = new double[2 * count];
        for (int face : boundaries.open()) {
            int number = boundaries.number(face);
            if (number >= 0) {
                int cell = mesh.faces().inner()[face];
                Field held = boundaries.named().get(number).heldPressure();
                double area = mesh.faces().areas()[face];
                double reading = held != null
                        ? boundaries.at(held, face, coefficients.moment().time())
                        : atFace(
                                face,
                                saturation[cell],
                                form.capillaryPressure(materials, cell, saturation[cell]),
                                pressure[cell],
                                flux[face]);
                sums[number] += area * reading;
                sums[count + number] += area;
            }
        }
        mesh.halo().communicator().sum(sums);
        double[] readings = new double[count];
        Arrays.setAll(readings, number -> sums[count + number] > 0 ? sums[number] / sums[count + number] : Double.NaN);
        return readings;
    }

    /** Carries each phase's pressure from the centre to the face, by its weight and its own flux. */
    private double atFace(int face, double s, double capillaryPressure, double pressure, double flux) {
        int cell = mesh.faces().inner()[face];
        LawEvaluator laws = materials.evaluator().at(cell);
        double resident = laws.fractionalFlow(s);
        double crossing = flux < 0
                ? boundaries.injectedFraction(face, coefficients.moment().time())
                : resident;
        double resistance = halves.resistance(2 * face) / coefficients.mobility[cell];
        double fall = Double.isFinite(resistance) ? flux * resistance : 0;
        double descent = halves.along(face, cell, fluids.gravity(), 0);
        double wetting = pressure + fluids.density(fluids.wetting(), pressure) * descent;
        double nonwetting = pressure + capillaryPressure + fluids.density(fluids.nonwetting(), pressure) * descent;
        return Math.max(phase(wetting, fall, resident, crossing), phase(nonwetting, fall, 1 - resident, 1 - crossing));
    }

    /** An injected phase is at least as mobile near the face as its share of the flux demands. */
    private static double phase(double pressure, double fall, double resident, double crossing) {
        double share = Math.max(resident, crossing);
        return share < AT_REST ? Double.NEGATIVE_INFINITY : pressure - fall * crossing / share;
    }
}
