package org.imbibe.discretization;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;

/** The Lagrange functions of degree 1 or 2 on a reference cell, in the local order of {@link Nodes}. Immutable. */
public final class ReferenceElement {
    private static final int[][] EDGES = {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}};
    private static final List<ReferenceElement> ALL = all();

    private final Shape shape;
    private final int degree;
    private final int dimension;
    private final int size;
    /** For each node, its index along each axis; in a simplex, the two vertices that it lies between. */
    private final int[][] index;

    private final double[] means;

    private ReferenceElement(Shape shape, int degree) {
        this.shape = shape;
        this.degree = degree;
        dimension = shape.dimension();
        int corners = shape.vertices();
        size = degree == 1 ? corners : shape.simplex() ? corners * (corners + 1) / 2 : dimension == 2 ? 9 : 27;
        index = new int[size][];
        int n = degree + 1;
        for (int i = 0; i < size; i++) {
            if (shape.simplex()) {
                index[i] = i < corners ? new int[] {i, i} : EDGES[i - corners];
            } else {
                index[i] = new int[] {i % n, i / n % n, i / (n * n)};
            }
        }
        means = new double[size];
        Quadrature rule = Quadrature.of(shape, degree);
        double[] point = new double[3];
        for (int q = 0; q < rule.size(); q++) {
            rule.point(q, point);
            for (int i = 0; i < size; i++) {
                means[i] += rule.weights()[q] * value(i, point) / volume();
            }
        }
    }

    private static List<ReferenceElement> all() {
        List<ReferenceElement> all = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            all.add(new ReferenceElement(shape, 1));
            all.add(new ReferenceElement(shape, 2));
        }
        return List.copyOf(all);
    }

    /** Returns the element of degree 1 or 2. */
    public static ReferenceElement of(Shape shape, int degree) {
        return ALL.get(2 * number(shape) + degree - 1);
    }

    /** Returns a number below 4 for each shape, to index tables with. */
    public static int number(Shape shape) {
        return 2 * (shape.dimension() - 2) + (shape.simplex() ? 0 : 1);
    }

    /** Returns the element with the most nodes among the cells of a mesh. */
    public static ReferenceElement largest(Mesh mesh, int degree) {
        boolean simplex = mesh.cornersPerCell() == mesh.dimension() + 1;
        if (mesh.dimension() == 2) {
            return of(simplex ? Shape.TRIANGLE : Shape.QUADRILATERAL, degree);
        }
        return of(simplex ? Shape.TETRAHEDRON : Shape.HEXAHEDRON, degree);
    }

    public Shape shape() {
        return shape;
    }

    public int degree() {
        return degree;
    }

    /** Returns the number of functions. */
    public int size() {
        return size;
    }

    /** Returns the volume of the reference cell. */
    public double volume() {
        return !shape.simplex() ? 1 : dimension == 2 ? 0.5 : 1.0 / 6;
    }

    /** Returns the mean of a function over the reference cell. */
    public double mean(int i) {
        return means[i];
    }

    /** Gives the three reference coordinates of a node. */
    public void node(int i, double[] reference) {
        for (int axis = 0; axis < 3; axis++) {
            reference[axis] = shape.simplex()
                    ? (index[i][0] == axis + 1 ? 0.5 : 0) + (index[i][1] == axis + 1 ? 0.5 : 0)
                    : (double) index[i][axis] / degree;
        }
    }

    /** Evaluates one function. */
    public double value(int i, double[] reference) {
        if (shape.simplex()) {
            double a = barycentric(index[i][0], reference);
            if (degree == 1) {
                return a;
            }
            return index[i][0] == index[i][1] ? a * (2 * a - 1) : 4 * a * barycentric(index[i][1], reference);
        }
        double value = 1;
        for (int axis = 0; axis < dimension; axis++) {
            value *= line(index[i][axis], reference[axis]);
        }
        return value;
    }

    /** Evaluates the polynomial whose Lagrange values begin at {@code offset}. */
    public double value(double[] values, int offset, double[] reference) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += values[offset + i] * value(i, reference);
        }
        return sum;
    }

    /** Differentiates one function along a reference axis; zero along the third in 2D. */
    public double derivative(int i, int axis, double[] reference) {
        if (axis >= dimension) {
            return 0;
        }
        if (shape.simplex()) {
            int a = index[i][0];
            int b = index[i][1];
            if (degree == 1) {
                return slope(a, axis);
            }
            return a == b
                    ? (4 * barycentric(a, reference) - 1) * slope(a, axis)
                    : 4 * (slope(a, axis) * barycentric(b, reference) + slope(b, axis) * barycentric(a, reference));
        }
        double value = 1;
        for (int k = 0; k < dimension; k++) {
            value *= k == axis ? lineSlope(index[i][k], reference[k]) : line(index[i][k], reference[k]);
        }
        return value;
    }

    private double barycentric(int vertex, double[] reference) {
        return vertex > 0
                ? reference[vertex - 1]
                : 1 - reference[0] - reference[1] - (dimension == 3 ? reference[2] : 0);
    }

    private static double slope(int vertex, int axis) {
        return vertex == 0 ? -1 : vertex == axis + 1 ? 1 : 0;
    }

    private double line(int k, double x) {
        if (degree == 1) {
            return k == 0 ? 1 - x : x;
        }
        return k == 0 ? (1 - x) * (1 - 2 * x) : k == 1 ? 4 * x * (1 - x) : x * (2 * x - 1);
    }

    private double lineSlope(int k, double x) {
        if (degree == 1) {
            return k == 0 ? -1 : 1;
        }
        return k == 0 ? 4 * x - 3 : k == 1 ? 4 - 8 * x : 4 * x - 1;
    }
}
