package org.imbibe.physics.twophase.model;

/** Products of vectors and symmetric tensors that lie in flat arrays. Tensors are stored as in {@link PorousMedium}. */
public final class Tensors {
    private Tensors() {}

    /** Returns the product of the vectors that begin at the given places. */
    public static double dot(double[] a, int i, double[] b, int j) {
        return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
    }

    /** Multiplies a cell's tensor by the vector that begins at the given place, which the product may overwrite. */
    public static void apply(double[] tensors, int cell, double[] v, int j, double[] product) {
        double[] k = tensors;
        int at = PorousMedium.ENTRIES * cell;
        double x = v[j];
        double y = v[j + 1];
        double z = v[j + 2];
        product[0] = k[at] * x + k[at + 3] * y + k[at + 5] * z;
        product[1] = k[at + 3] * x + k[at + 1] * y + k[at + 4] * z;
        product[2] = k[at + 5] * x + k[at + 4] * y + k[at + 2] * z;
    }

    /** Returns the least pivot of the tensor that begins at the given place, which is NaN or about zero if it is singular. */
    public static double leastPivot(double[] k, int at, int dimension) {
        double yy = k[at + 1] - k[at + 3] * k[at + 3] / k[at];
        double zy = k[at + 4] - k[at + 3] * k[at + 5] / k[at];
        double zz = k[at + 2] - k[at + 5] * k[at + 5] / k[at] - zy * zy / yy;
        return Math.min(Math.min(k[at], yy), dimension == 2 ? yy : zz);
    }

    /** Replaces a vector by its product with the inverse of a positive definite tensor. */
    public static void solve(double[] k, double[] v) {
        double yx = k[3] / k[0];
        double zx = k[5] / k[0];
        double yy = k[1] - yx * k[3];
        double zy = (k[4] - yx * k[5]) / yy;
        double zz = k[2] - zx * k[5] - zy * zy * yy;
        double y = v[1] - yx * v[0];
        v[2] = (v[2] - zx * v[0] - zy * y) / zz;
        v[1] = y / yy - zy * v[2];
        v[0] = v[0] / k[0] - yx * v[1] - zx * v[2];
    }
}
