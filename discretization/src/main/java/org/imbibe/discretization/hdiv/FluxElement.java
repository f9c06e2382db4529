package org.imbibe.discretization.hdiv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.output.Shape;
import org.imbibe.discretization.DenseSystems;
import org.imbibe.discretization.Quadrature;

/**
 * The Raviart–Thomas space of degree l on a reference cell, in monomials. Its moments are those of the normal component
 * against the polynomials of degree l on each face in turn, and then those inside: against Q_{l−1,l} × Q_{l,l−1} and its
 * like in 3D, or against P_{l−1} in a simplex. Immutable.
 */
final class FluxElement {
    /** The direction of the functions of a simplex that point away from its centre. */
    private static final int RADIAL = -1;

    final Shape shape;
    final int size;
    final int faces;
    /** How many moments each face has. */
    final int perFace;

    private final int degree;
    private final int dimension;
    private final List<Monomial> basis = new ArrayList<>();
    private final List<Monomial> tests = new ArrayList<>();
    /** Row i holds the coefficient of basis function i for each moment, after {@code size} other numbers. */
    private final double[] inverse;

    FluxElement(Shape shape, int degree) {
        this.shape = shape;
        this.degree = degree;
        dimension = shape.dimension();
        faces = shape.simplex() ? dimension + 1 : 2 * dimension;
        for (int face = 0; face < faces; face++) {
            int across = across(face);
            monomials(across, 0, degree).filter(m -> m.powers[across] == 0).forEach(tests::add);
        }
        perFace = tests.size() / faces;
        for (int axis = 0; axis < dimension; axis++) {
            monomials(axis, degree + 1, degree).forEach(basis::add);
            monomials(axis, degree - 1, degree - 1).forEach(tests::add);
        }
        if (shape.simplex()) {
            monomials(RADIAL, 0, degree).filter(m -> m.total() == degree).forEach(basis::add);
        }
        size = basis.size();
        inverse = new double[2 * size * size];
        for (int face = 0; face < faces; face++) {
            addFaceMoments(face);
        }
        addInteriorMoments();
        for (int i = 0; i < size; i++) {
            inverse[2 * size * i + size + i] = 1;
        }
        DenseSystems.reduce(inverse, size, 2 * size);
    }

    /** Evaluates a component of a basis function. */
    double value(int i, int axis, double[] point) {
        Monomial m = basis.get(i);
        return m.direction == RADIAL ? centred(point, axis) * at(m, point) : m.direction == axis ? at(m, point) : 0;
    }

    /** Evaluates the polynomial that a moment is taken against. */
    double test(int moment, double[] point) {
        return at(tests.get(moment), point);
    }

    /** Returns the component that an interior moment takes. */
    int direction(int moment) {
        return tests.get(moment).direction;
    }

    /** Finds the coefficients of the field with the given moments. */
    void interpolate(double[] moments, double[] coefficients, int offset) {
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int k = 0, at = 2 * size * i + size; k < size; k++) {
                sum += inverse[at + k] * moments[k];
            }
            coefficients[offset + i] = sum;
        }
    }

    /** Returns an axis that is not needed to tell the points of a face apart. */
    private int across(int face) {
        return !shape.simplex() ? face / 2 : face == 0 ? dimension - 1 : face - 1;
    }

    /** In a simplex, those up to a total degree; otherwise those up to l, but up to {@code along} in their direction. */
    private Stream<Monomial> monomials(int direction, int along, int total) {
        int n = degree + 2;
        return IntStream.range(0, dimension == 2 ? n * n : n * n * n)
                .mapToObj(k -> new Monomial(direction, new int[] {k % n, k / n % n, k / (n * n)}))
                .filter(m -> shape.simplex()
                        ? m.total() <= total
                        : IntStream.range(0, 3).allMatch(a -> m.powers[a] <= (a == direction ? along : degree)));
    }

    private void addFaceMoments(int face) {
        Quadrature rule = Quadrature.onFace(shape, 2 * degree + 1);
        int across = across(face);
        boolean slanted = shape.simplex() && face == 0;
        boolean high = !shape.simplex() && face % 2 == 1;
        double[] point = new double[3];
        for (int q = 0; q < rule.size(); q++) {
            double sum = 0;
            for (int axis = 0, k = 0; axis < dimension; axis++) {
                point[axis] = axis == across ? 0 : rule.points()[3 * q + k++];
                sum += point[axis];
            }
            point[across] = slanted ? 1 - sum : high ? 1 : 0;
            for (int axis = 0; axis < dimension; axis++) {
                double normal = slanted ? 1 : axis != across ? 0 : high ? 1 : -1;
                for (int moment = perFace * face; moment < perFace * (face + 1); moment++) {
                    addMoment(moment, axis, point, rule.weights()[q] * normal);
                }
            }
        }
    }

    private void addInteriorMoments() {
        Quadrature rule = Quadrature.of(shape, 2 * degree + 1);
        double[] point = new double[3];
        for (int q = 0; q < rule.size(); q++) {
            rule.point(q, point);
            for (int moment = perFace * faces; moment < size; moment++) {
                addMoment(moment, direction(moment), point, rule.weights()[q]);
            }
        }
    }

    private void addMoment(int moment, int axis, double[] point, double weight) {
        double factor = weight * test(moment, point);
        for (int i = 0; i < size && factor != 0; i++) {
            inverse[2 * size * moment + i] += factor * value(i, axis, point);
        }
    }

    private double at(Monomial monomial, double[] point) {
        double value = 1;
        for (int axis = 0; axis < dimension; axis++) {
            for (int k = 0; k < monomial.powers[axis]; k++) {
                value *= centred(point, axis);
            }
        }
        return value;
    }

    private double centred(double[] point, int axis) {
        return 2 * (point[axis] - (shape.simplex() ? 1.0 / (dimension + 1) : 0.5));
    }

    private record Monomial(int direction, int[] powers) {
        int total() {
            return powers[0] + powers[1] + powers[2];
        }
    }
}
