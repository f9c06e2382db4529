package org.imbibe.discretization;

/**
 * The vector K n at the points of a side, for a symmetric tensor K that is constant in each cell. The normal points out of
 * the face's inner cell, from either side. For one thread.
 */
public final class Conormal {
    private final SideValues side;
    private final double[] tensors;
    /** Three components for each point; on a flat side only the first point's. */
    private double[] vectors = new double[3];

    /** n·K n, likewise. */
    private double[] normalParts = new double[1];

    private boolean flat;

    /** Takes a cursor, which this object moves, and the entries xx, yy, zz, xy, yz and xz of each cell and ghost. */
    public Conormal(SideValues side, double[] tensors) {
        this.side = side;
        this.tensors = tensors;
    }

    /** Moves to a side, and returns the cursor. */
    public SideValues at(int number) {
        side.at(number);
        flat = side.table.affine;
        int points = flat ? 1 : side.points();
        if (vectors.length < 3 * points) {
            vectors = new double[3 * points];
            normalParts = new double[points];
        }
        double[] k = tensors;
        int at = 6 * side.cell;
        for (int q = 0; q < points; q++) {
            double x = side.normal(q, 0);
            double y = side.normal(q, 1);
            double z = side.normal(q, 2);
            vectors[3 * q] = k[at] * x + k[at + 3] * y + k[at + 5] * z;
            vectors[3 * q + 1] = k[at + 3] * x + k[at + 1] * y + k[at + 4] * z;
            vectors[3 * q + 2] = k[at + 5] * x + k[at + 4] * y + k[at + 2] * z;
            normalParts[q] = vectors[3 * q] * x + vectors[3 * q + 1] * y + vectors[3 * q + 2] * z;
        }
        return side;
    }

    /** Returns a component of K n at a point. */
    public double component(int q, int axis) {
        return vectors[(flat ? 0 : 3 * q) + axis];
    }

    /** Returns n·K n at a point. */
    public double across(int q) {
        return normalParts[flat ? 0 : q];
    }

    /** Returns v·K n at a point. */
    public double dot(int q, double[] v) {
        int at = flat ? 0 : 3 * q;
        return vectors[at] * v[0] + vectors[at + 1] * v[1] + vectors[at + 2] * v[2];
    }

    /** Gives ∇f·K n at every point, for a function of the cursor's degree. */
    public void derivatives(CellPolynomials function, double[] result) {
        double[] values = function.values();
        int first = function.stride() * side.cell;
        if (flat) {
            int main = vectors[0] != 0 ? 0 : vectors[1] != 0 ? 1 : 2;
            ShapeOperators operators = side.table.operators;
            operators.derivatives(main).multiply(vectors[main], values, first, values[first], 0, result, 0);
            for (int axis = main + 1; axis < 3; axis++) {
                if (vectors[axis] != 0) {
                    operators.derivatives(axis).addProduct(vectors[axis], values, first, values[first], result, 0);
                }
            }
            return;
        }
        for (int q = 0; q < side.points(); q++) {
            result[q] = 0;
            for (int i = 1; i < side.size(); i++) {
                result[q] += slope(q, i) * (values[first + i] - values[first]);
            }
        }
    }

    /** Writes factor · ∫ c ∇φ_i·K n from {@code to} on, given c at the points. */
    void moments(double factor, double[] c, double[] result, int to) {
        if (flat) {
            int main = vectors[0] != 0 ? 0 : vectors[1] != 0 ? 1 : 2;
            ShapeOperators operators = side.table.operators;
            operators.derivativeMoments(main).multiply(factor * vectors[main], c, 0, 0, 0, result, to);
            for (int axis = main + 1; axis < 3; axis++) {
                if (vectors[axis] != 0) {
                    operators.derivativeMoments(axis).addProduct(factor * vectors[axis], c, 0, 0, result, to);
                }
            }
            return;
        }
        for (int i = 0; i < side.size(); i++) {
            result[to + i] = 0;
            for (int q = 0; q < side.points(); q++) {
                result[to + i] += factor * side.weight(q) * c[q] * slope(q, i);
            }
        }
    }

    int side() {
        return side.side();
    }

    private double slope(int q, int i) {
        double[] g = side.table.gradients;
        int k = 3 * (side.size() * q + i);
        return g[k] * vectors[3 * q] + g[k + 1] * vectors[3 * q + 1] + g[k + 2] * vectors[3 * q + 2];
    }
}
