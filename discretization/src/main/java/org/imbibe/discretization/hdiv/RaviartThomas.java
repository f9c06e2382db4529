package org.imbibe.discretization.hdiv;

import java.util.Arrays;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellMapping;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.Quadrature;
import org.imbibe.discretization.ReferenceElement;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/**
 * Projects fluxes into the Raviart–Thomas space of a mesh, under the Piola map. The result has continuous normal
 * components, across hanging faces too, and the flux through every face is kept.
 */
public final class RaviartThomas {
    private final Mesh mesh;
    private final Faces faces;
    private final Workers workers;
    private final int degree;
    private final int exactness;
    private final Tables[] byShape = new Tables[4];
    /** For each placement, the polynomials of its face's moments at each point. */
    private final double[][] faceTests;

    private final int stride;
    private final HangingTraces hanging;
    private final Local reader;
    private final double[] coefficients;

    /**
     * Prepares for fluxes at the points of the given exactness.
     *
     * @param wanted the degree, which {@link #degreeOn} may raise
     * @param exactness at least twice that degree
     */
    public RaviartThomas(Mesh mesh, int wanted, int exactness, Workers workers) {
        this.mesh = mesh;
        this.workers = workers;
        this.exactness = exactness;
        faces = mesh.faces();
        degree = degreeOn(mesh, wanted);
        if (exactness < 2 * degree) {
            throw new IllegalArgumentException("degree " + degree + " needs more than exactness " + exactness);
        }
        FluxElement largest = tables(ReferenceElement.largest(mesh, 1).shape()).element;
        stride = largest.size;
        for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
            tables(mesh.shape(cell));
        }
        faceTests = new double[faces.placementCount()][];
        SideValues side = new SideValues(mesh, 1, exactness);
        for (int number : faces.sides()) {
            if (faceTests[faces.placements()[number]] == null) {
                side.at(number);
                faceTests[faces.placements()[number]] = tabulate(side);
            }
        }
        hanging = new HangingTraces(mesh, exactness, largest, cell -> tables(mesh.shape(cell)).element);
        reader = new Local();
        coefficients = new double[stride * mesh.cells()];
    }

    /**
     * Returns the degree that a mesh gets. Tetrahedra get 2, since a linear function on a hanging triangle cannot keep
     * the fluxes through all four of its parts.
     */
    public static int degreeOn(Mesh mesh, int wanted) {
        return ReferenceElement.largest(mesh, 1).shape() == Shape.TETRAHEDRON ? 2 : wanted;
    }

    /**
     * Replaces a flux by its projection, in cells and on hanging and boundary faces. On other faces it already has the
     * projection's moments. All processes call this together.
     */
    public void project(PointField flux) {
        hanging.conform(flux);
        Loops.split(workers, mesh.cells(), 128, Local::new, (from, to, local) -> {
            for (int cell = from; cell < to; cell++) {
                local.project(cell, flux);
            }
        });
    }

    /** Evaluates the last projection at reference coordinates of one of this process's cells. */
    public void evaluate(int cell, double[] reference, double[] vector) {
        reader.map.at(cell);
        reader.evaluate(cell, reference, vector);
    }

    private Tables tables(Shape shape) {
        int number = ReferenceElement.number(shape);
        if (byShape[number] == null) {
            byShape[number] = new Tables(new FluxElement(shape, degree), Quadrature.of(shape, exactness));
        }
        return byShape[number];
    }

    private int localFace(int side) {
        return faces.placement(faces.placements()[side]).localFace();
    }

    private double[] tabulate(SideValues side) {
        FluxElement element = tables(mesh.shape(side.cell())).element;
        double[] values = new double[element.perFace * side.points()];
        double[] point = new double[3];
        for (int k = 0; k < values.length; k++) {
            side.reference(k / element.perFace, point);
            values[k] = element.test(element.perFace * localFace(side.side()) + k % element.perFace, point);
        }
        return values;
    }

    /** An element's polynomials at the points of a cell: a row of tests, and three of the basis, for each point. */
    private static final class Tables {
        final FluxElement element;
        final double[] tests;
        final double[] basis;

        Tables(FluxElement element, Quadrature rule) {
            this.element = element;
            int n = element.size;
            tests = new double[n * rule.size()];
            basis = new double[3 * tests.length];
            double[] point = new double[3];
            for (int q = 0; q < rule.size(); q++) {
                rule.point(q, point);
                for (int i = 0; i < n; i++) {
                    tests[n * q + i] = element.test(i, point);
                    for (int axis = 0; axis < element.shape.dimension(); axis++) {
                        basis[n * (3 * q + axis) + i] = element.value(i, axis, point);
                    }
                }
            }
        }
    }

    /** One thread's cursors and scratch. */
    private final class Local {
        final CellMapping map = new CellMapping(mesh);
        private final CellValues inside = new CellValues(mesh, 1, exactness);
        private final SideValues side = new SideValues(mesh, 1, exactness);
        private final double[] moments = new double[stride];
        private final double[] point = new double[3];
        private final double[] matrix = new double[9];
        private final double[] pulled = new double[3];
        private final double[] vector = new double[3];

        void project(int cell, PointField flux) {
            Tables tables = tables(mesh.shape(cell));
            map.at(cell);
            inside.at(cell);
            Arrays.fill(moments, 0);
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                addFaceMoments(faces.sides()[k], tables.element.perFace, flux);
            }
            addInteriorMoments(cell, tables, flux);
            tables.element.interpolate(moments, coefficients, stride * cell);
            overwriteInside(cell, tables, flux);
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                if (faces.sides()[k] >> 1 >= faces.interior()) {
                    overwriteBoundary(faces.sides()[k], flux);
                }
            }
        }

        void evaluate(int cell, double[] reference, double[] result) {
            FluxElement element = tables(mesh.shape(cell)).element;
            Arrays.fill(pulled, 0);
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                for (int i = 0; i < element.size; i++) {
                    pulled[axis] += coefficients[stride * cell + i] * element.value(i, axis, reference);
                }
            }
            multiply(pulled, 0, 1 / map.jacobian(reference, matrix), result, 0);
        }

        private void addFaceMoments(int number, int count, PointField flux) {
            side.at(number);
            double[] tests = faceTests[faces.placements()[number]];
            int first = count * localFace(number);
            for (int q = 0; q < side.points(); q++) {
                double leaving = (1 - 2 * (number & 1)) * side.weight(q) * flux.normal(side.face(), q);
                for (int i = 0; i < count; i++) {
                    moments[first + i] += leaving * tests[count * q + i];
                }
            }
        }

        private void addInteriorMoments(int cell, Tables tables, PointField flux) {
            FluxElement element = tables.element;
            for (int q = 0; q < inside.points(); q++) {
                if (q == 0 || !CellMapping.affine(mesh, cell)) {
                    inside.reference(q, point);
                    map.inverse(point, matrix);
                }
                multiply(flux.vectors(), flux.place(cell, q), inside.weight(q), pulled, 0);
                for (int i = element.faces * element.perFace; i < element.size; i++) {
                    moments[i] += pulled[element.direction(i)] * tables.tests[element.size * q + i];
                }
            }
        }

        private void overwriteInside(int cell, Tables tables, PointField flux) {
            int n = tables.element.size;
            double determinant = 0;
            for (int q = 0; q < inside.points(); q++) {
                if (q == 0 || !CellMapping.affine(mesh, cell)) {
                    inside.reference(q, point);
                    determinant = map.jacobian(point, matrix);
                }
                Arrays.fill(pulled, 0);
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    for (int i = 0; i < n; i++) {
                        pulled[axis] += coefficients[stride * cell + i] * tables.basis[n * (3 * q + axis) + i];
                    }
                }
                multiply(pulled, 0, 1 / determinant, flux.vectors(), flux.place(cell, q));
            }
        }

        private void overwriteBoundary(int number, PointField flux) {
            side.at(number);
            for (int q = 0; q < side.points(); q++) {
                side.reference(q, point);
                evaluate(side.cell(), point, vector);
                flux.setNormal(side.face(), q, PointField.alongNormal(side, q, vector));
            }
        }

        private void multiply(double[] v, int from, double factor, double[] product, int to) {
            for (int a = 0; a < 3; a++) {
                product[to + a] = factor
                        * (matrix[3 * a] * v[from] + matrix[3 * a + 1] * v[from + 1] + matrix[3 * a + 2] * v[from + 2]);
            }
        }
    }
}
