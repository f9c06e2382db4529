package org.imbibe.discretization;

import org.imbibe.api.output.Shape;

/**
 * A quadrature rule with positive weights on a reference cell or face.
 *
 * @param points three reference coordinates for each point
 * @param weights one for each point; they sum to the reference volume
 */
public record Quadrature(double[] points, double[] weights) {
    /** Returns a rule on a cell, exact to the given degree: along each axis, or in total on a simplex. */
    public static Quadrature of(Shape shape, int exactness) {
        return of(shape.dimension(), shape.simplex(), exactness);
    }

    /** Returns a rule on the faces of a cell, in their own coordinates. */
    public static Quadrature onFace(Shape shape, int exactness) {
        return of(shape.dimension() - 1, shape == Shape.TETRAHEDRON, exactness);
    }

    /** Returns the number of points. */
    public int size() {
        return weights.length;
    }

    /** Copies the coordinates of a point. */
    public void point(int q, double[] reference) {
        System.arraycopy(points, 3 * q, reference, 0, 3);
    }

    private static Quadrature of(int dimension, boolean simplex, int exactness) {
        if (simplex && exactness <= 2) {
            return symmetric(dimension);
        }
        // A simplex is a collapsed cube, whose Jacobian raises the degree along the earlier axes.
        double[][][] axes = new double[dimension][][];
        int size = 1;
        for (int axis = 0; axis < dimension; axis++) {
            axes[axis] = gauss((exactness + (simplex ? dimension - 1 - axis : 0)) / 2 + 1);
            size *= axes[axis][0].length;
        }
        double[] points = new double[3 * size];
        double[] weights = new double[size];
        for (int q = 0; q < size; q++) {
            int rest = q;
            double room = 1;
            weights[q] = 1;
            for (int axis = 0; axis < dimension; axis++) {
                int count = axes[axis][0].length;
                points[3 * q + axis] = room * axes[axis][0][rest % count];
                weights[q] *= room * axes[axis][1][rest % count];
                room -= simplex ? points[3 * q + axis] : 0;
                rest /= count;
            }
        }
        return new Quadrature(points, weights);
    }

    /** One point toward each vertex, exact for quadratics. */
    private static Quadrature symmetric(int dimension) {
        double near = (1 - 1 / Math.sqrt(dimension + 2)) / (dimension + 1);
        double[] points = new double[3 * (dimension + 1)];
        double[] weights = new double[dimension + 1];
        for (int q = 0; q <= dimension; q++) {
            weights[q] = dimension == 2 ? 1.0 / 6 : 1.0 / 24;
            for (int axis = 0; axis < dimension; axis++) {
                points[3 * q + axis] = axis + 1 == q ? 1 - dimension * near : near;
            }
        }
        return new Quadrature(points, weights);
    }

    /** Gauss points and weights on [0, 1], by Newton's method on the Legendre polynomial. */
    private static double[][] gauss(int count) {
        double[][] rule = new double[2][count];
        for (int i = 0; i < count; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 8; iteration++) {
                double value = 1;
                double lower = 0;
                for (int k = 1; k <= count; k++) {
                    double next = ((2 * k - 1) * x * value - (k - 1) * lower) / k;
                    lower = value;
                    value = next;
                }
                slope = count * (x * value - lower) / (x * x - 1);
                x -= value / slope;
            }
            rule[0][i] = (1 + x) / 2;
            rule[1][i] = 1 / ((1 - x * x) * slope * slope);
        }
        return rule;
    }
}
