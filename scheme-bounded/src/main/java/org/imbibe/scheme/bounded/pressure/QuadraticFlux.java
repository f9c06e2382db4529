package org.imbibe.scheme.bounded.pressure;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.Field;
import org.imbibe.api.output.Shape;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.Quadrature;
import org.imbibe.discretization.ShapeValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.pressure.PhaseMixture;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.Tensors;

/**
 * The total flux u = −λK(∇p − drive), point by point, where drive = ρg − f_n ∇p_c. On a face each side is weighted by its
 * share of the resistance between the two centres, and the penalty is a multiple of the two-point conductance.
 */
final class QuadraticFlux implements DiffusionForm {
    /** Degree 1 takes 2. The constant in the trace inequality of a gradient is four times as large at degree 2. */
    private static final double PENALTY = 8;

    private final Mesh mesh;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final double[] permeability;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final DrivingForces drives;
    private final CellPolynomials saturation;
    private final double reference;
    private final HalfTransmissibilities halves;
    private final CellValues inside;
    private final SideValues[] sides = new SideValues[2];
    private final Point[] points = new Point[2];
    private final double[] vector = new double[3];
    private final double[] variation;
    private final double[] inflow;

    QuadraticFlux(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves,
            double[] permeability,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            DrivingForces drives,
            CellPolynomials saturation,
            double reference) {
        mesh = materials.medium().mesh();
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        this.permeability = permeability;
        this.coefficients = coefficients;
        this.supply = supply;
        this.drives = drives;
        this.saturation = saturation;
        this.reference = reference;
        variation = new double
                [Quadrature.of(Shape.TETRAHEDRON, QuadraticPressure.EXACTNESS).size()];
        inflow = new double[variation.length];
        inside = new CellValues(mesh, saturation.degree(), QuadraticPressure.EXACTNESS);
        Arrays.setAll(sides, side -> new SideValues(mesh, saturation.degree(), QuadraticPressure.EXACTNESS));
        Arrays.setAll(points, side -> new Point(materials, fluids));
    }

    @Override
    public void enterCell(int cell) {
        inside.at(cell);
        supply.variation(inside, variation);
    }

    @Override
    public void enterFace(int face) {
        sides[0].at(2 * face);
        if (face < mesh.faces().interior()) {
            sides[1].at(2 * face + 1);
        } else {
            supply.inflow(sides[0], inflow);
        }
    }

    @Override
    public void cell(CellValues at, int q, CellTerms terms) {
        int cell = at.cell();
        Point point = points[0];
        evaluate(point, inside, q, true);
        for (int a = 0; a < 3; a++) {
            Arrays.fill(vector, 0);
            vector[a] = point.mixture.mobility();
            Tensors.apply(permeability, cell, vector, 0, vector);
            System.arraycopy(vector, 0, terms.tensor, 3 * a, 3);
            terms.drive[a] = Tensors.dot(vector, 0, point.drive, 0);
        }
        double volume = mesh.volumes()[cell];
        terms.storage = coefficients.storage[cell] / volume;
        terms.source = (supply.rate(cell) + coefficients.surplus[cell]) / volume + variation[q];
        if (terms.storage > 0) {
            terms.source += terms.storage
                    * (at.value(q, coefficients.moment().filled().pressure().function()) - reference);
        }
    }

    @Override
    public void interior(SideValues inner, SideValues outer, int q, FaceTerms terms) {
        if (halves.transmissibility(inner.face()) > 0) {
            evaluate(points[0], sides[0], q, true);
            evaluate(points[1], sides[1], q, true);
            double near = resistance(inner, points[0]);
            double far = resistance(outer, points[1]);
            // A change of rock may add a resistance, which closes the face to every term alike.
            double added = drives.resistance(inner.face()) * mesh.faces().areas()[inner.face()];
            double total = near + far + PENALTY * added;
            double drop = added > 0
                    ? drives.capillaryDrop(inner.face())
                    : PhaseMixture.capillaryDrop(
                            points[0].laws, points[0].saturation, points[1].laws, points[1].saturation);
            terms.penalty = PENALTY / total;
            terms.known = weigh(inner, q, points[0], near / total, terms.inner)
                    + weigh(outer, q, points[1], far / total, terms.outer)
                    + terms.penalty * drop;
        }
    }

    @Override
    public void boundary(SideValues inner, int q, FaceTerms terms) {
        int face = inner.face();
        if (!supply.holds(face)) {
            terms.known = -inflow[q];
        } else if (halves.transmissibility(face) > 0) {
            Field outside = Objects.requireNonNull(boundaries.of(face)).saturation();
            Point point = points[0];
            evaluate(point, sides[0], q, outside != null);
            terms.penalty = PENALTY / resistance(inner, point);
            terms.known = weigh(inner, q, point, 1, terms.inner);
            inner.position(q, vector);
            terms.known -= terms.penalty * (supply.heldPressure(face, vector[0], vector[1], vector[2]) - reference);
            if (outside != null) {
                double beyond = outside.at(
                        vector[0], vector[1], vector[2], coefficients.moment().time());
                terms.known +=
                        terms.penalty * PhaseMixture.capillaryDrop(point.laws, point.saturation, point.laws, beyond);
            }
        }
    }

    private void evaluate(Point point, ShapeValues at, int q, boolean capillary) {
        point.saturation = at.value(q, saturation);
        point.mixture.at(point.laws.at(at.cell()), point.saturation, coefficients.pressure(at.cell()));
        double slope = capillary
                ? point.laws.capillarySlope(point.saturation) * point.mixture.nonwetting() / point.mixture.mobility()
                : 0;
        at.gradient(q, saturation, point.drive);
        for (int axis = 0; axis < 3; axis++) {
            point.drive[axis] = point.mixture.density() * fluids.gravity()[axis] - slope * point.drive[axis];
        }
    }

    /** Returns the distance from the centre to the face over n·λKn. */
    private double resistance(SideValues side, Point point) {
        return halves.resistance(side.side()) * mesh.faces().areas()[side.face()] / point.mixture.mobility();
    }

    /** Gives weight · λKn, and returns its product with the drive. */
    private double weigh(SideValues side, int q, Point point, double weight, double[] conormal) {
        for (int axis = 0; axis < 3; axis++) {
            conormal[axis] = weight * point.mixture.mobility() * side.normal(q, axis);
        }
        Tensors.apply(permeability, side.cell(), conormal, 0, conormal);
        return Tensors.dot(conormal, 0, point.drive, 0);
    }

    /** The fluids at one point. */
    private static final class Point {
        final LawEvaluator laws;
        final PhaseMixture mixture;
        final double[] drive = new double[3];
        double saturation;

        Point(MaterialLaws materials, Fluids fluids) {
            laws = materials.newEvaluator();
            mixture = new PhaseMixture(fluids);
        }
    }
}
