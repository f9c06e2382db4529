package org.imbibe.mesh.geometry;

import java.util.Arrays;
import org.imbibe.api.output.Shape;

/** The map from the reference cell to one cell at a time. One thread uses one instance. */
public final class CellGeometry {
    private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);
    private static final int MOST_NEWTON_STEPS = 30;

    private final double[] origin = new double[3];

    /**
     * The vectors by which 1, u, v, uv, w, uw, vw and uvw are multiplied, less the origin, which keeps the digits of a
     * small cell that is far from zero. In 2D, w is z.
     */
    private final double[] terms = new double[24];

    private final double[] jacobian = new double[9];
    private final double[] image = new double[3];
    private final double[] point = new double[3];
    private ReferenceCell cell = ReferenceCell.of(Shape.TRIANGLE);

    /** Turns to the cell whose vertices begin at {@code at}. */
    public void select(Shape shape, int[] vertices, int at, double[] coordinates) {
        cell = ReferenceCell.of(shape);
        System.arraycopy(coordinates, 3 * vertices[at], origin, 0, 3);
        Arrays.fill(terms, 0);
        for (int corner = 1; corner < cell.corners; corner++) {
            int term = shape.simplex() ? 1 << corner - 1 : corner;
            for (int axis = 0; axis < 3; axis++) {
                terms[3 * term + axis] = coordinates[3 * vertices[at + corner] + axis] - origin[axis];
            }
        }
        // Differences along each reference axis in turn make terms of corners.
        for (int bit = 1; !shape.simplex() && bit < cell.corners; bit *= 2) {
            for (int term = bit; term < cell.corners; term = term + 1 | bit) {
                for (int axis = 0; axis < 3; axis++) {
                    terms[3 * term + axis] -= terms[3 * (term - bit) + axis];
                }
            }
        }
        terms[14] += cell.dimension == 2 ? 1 : 0;
    }

    /** Evaluates the map at some reference coordinates, and returns the determinant of its Jacobian. */
    public double determinant(double[] reference) {
        double u = reference[0];
        double v = reference[1];
        double w = cell.dimension == 2 ? 0 : reference[2];
        for (int axis = 0; axis < 3; axis++) {
            double alongU = terms[3 + axis] + w * terms[15 + axis];
            double alongV = terms[6 + axis] + w * terms[18 + axis];
            double twist = terms[9 + axis] + w * terms[21 + axis];
            jacobian[axis] = alongU + v * twist;
            jacobian[3 + axis] = alongV + u * twist;
            jacobian[6 + axis] =
                    terms[12 + axis] + u * terms[15 + axis] + v * (terms[18 + axis] + u * terms[21 + axis]);
            image[axis] = w * terms[12 + axis] + v * alongV + u * jacobian[axis];
        }
        return triple(jacobian, 0, 3, 6);
    }

    /** Returns the volume and writes the centroid. One point is exact on a simplex, and two to an axis on the others. */
    public double measure(double[] centroid, int at) {
        boolean simplex = cell.shape.simplex();
        int points = simplex ? 1 : cell.corners;
        double sum = 0;
        Arrays.fill(centroid, at, at + 3, 0);
        for (int k = 0; k < points; k++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = simplex ? 1.0 / cell.corners : 0.5 + GAUSS_OFFSET * (2 * (k >> axis & 1) - 1);
            }
            double determinant = determinant(point);
            sum += determinant;
            for (int axis = 0; axis < 3; axis++) {
                centroid[at + axis] += determinant * image[axis];
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            centroid[at + axis] = origin[axis] + centroid[at + axis] / sum;
        }
        return sum / (!simplex ? points : cell.dimension == 2 ? 2 : 6);
    }

    /** Finds the reference coordinates of a point by Newton's method, and returns whether the cell holds the point. */
    public boolean invert(double[] target, double[] reference) {
        Arrays.fill(point, cell.shape.simplex() ? 1.0 / cell.corners : 0.5);
        double step = Double.POSITIVE_INFINITY;
        double determinant = 1;
        for (int iteration = 0; iteration < MOST_NEWTON_STEPS && step > 1e-11; iteration++) {
            determinant = determinant(point);
            step = 0;
            for (int along = 0; along < cell.dimension; along++) {
                double change = 0;
                for (int axis = 0; axis < cell.dimension; axis++) {
                    change += cofactor(along, axis) * (target[axis] - origin[axis] - image[axis]) / determinant;
                }
                point[along] += change;
                step = Math.max(step, Math.abs(change));
            }
        }
        if (!(step < 1e-8 && cell.excess(point) <= 1e-10 + rounding(target) / Math.abs(determinant))) {
            return false;
        }
        for (int axis = 0; axis < Math.min(3, reference.length); axis++) {
            reference[axis] = axis < cell.dimension ? Math.max(0, Math.min(1, point[axis])) : 0;
        }
        return true;
    }

    /** Returns how far a few roundings of a point can move its reference coordinates, times the determinant. */
    private double rounding(double[] target) {
        double sum = 0;
        for (int along = 0; along < cell.dimension; along++) {
            for (int axis = 0; axis < cell.dimension; axis++) {
                sum += 4 * Math.ulp(target[axis]) * Math.abs(cofactor(along, axis));
            }
        }
        return sum;
    }

    private double cofactor(int along, int axis) {
        int b = 3 * ((along + 1) % 3);
        int c = 3 * ((along + 2) % 3);
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return jacobian[b + next] * jacobian[c + last] - jacobian[b + last] * jacobian[c + next];
    }

    private static double triple(double[] v, int a, int b, int c) {
        return v[a] * (v[b + 1] * v[c + 2] - v[b + 2] * v[c + 1])
                + v[a + 1] * (v[b + 2] * v[c] - v[b] * v[c + 2])
                + v[a + 2] * (v[b] * v[c + 1] - v[b + 1] * v[c]);
    }
}
