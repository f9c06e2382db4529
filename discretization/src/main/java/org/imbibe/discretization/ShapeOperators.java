package org.imbibe.discretization;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The linear maps between Lagrange values, values at points and moments that one {@link ShapeTable} defines. Each is made
 * when it is first needed. Threads may share those of a table that is never mapped again.
 *
 * <p>A symmetric matrix is kept as its lower triangle, with entry (i, j) at {@link #lower}.
 */
final class ShapeOperators {
    /** Follows the six entries of a symmetric tensor, and stands for the identity. */
    static final int ISOTROPIC = 6;

    private static final int[] FIRST_AXIS = {0, 1, 2, 0, 1, 0};
    private static final int[] SECOND_AXIS = {0, 1, 2, 1, 2, 2};

    private static final int VALUES = 0;
    private static final int MOMENTS = 1;
    private static final int FLUX_MOMENTS = 2;
    private static final int DENSITIES = 3;
    private static final int DERIVATIVES = 4;
    private static final int DERIVATIVE_MOMENTS = 7;
    private static final int STIFFNESS = 10;
    private static final int KINDS = 17;

    private final ShapeTable table;
    private final int size;
    private final int points;
    private final AtomicReferenceArray<SmallMatrix> made = new AtomicReferenceArray<>(KINDS);
    private final AtomicReferenceArray<double[]> integrals = new AtomicReferenceArray<>(1);
    /** A bit for each operator, and a last one for the integrals, that belongs to an earlier cell. */
    private int outdated;

    private double[] scratch = new double[0];

    ShapeOperators(ShapeTable table, int size, int points) {
        this.table = table;
        this.size = size;
        this.points = points;
    }

    /** Returns the place of entry (i, j), j ≤ i, in a lower triangle. */
    static int lower(int i, int j) {
        return i * (i + 1) / 2 + j;
    }

    /** Notes that the table has moved to another cell. */
    void outdate() {
        outdated = 0;
        for (int kind = VALUES + 1; kind < KINDS; kind++) {
            outdated |= made.getPlain(kind) == null ? 0 : 1 << kind;
        }
        outdated |= integrals.getPlain(0) == null ? 0 : 1 << KINDS;
    }

    /** From Lagrange values to values at the points. */
    SmallMatrix values() {
        return get(VALUES);
    }

    /** From Lagrange values to one derivative at the points. */
    SmallMatrix derivatives(int axis) {
        return get(DERIVATIVES + axis);
    }

    /** From f at the points to ∫ f φ_i. */
    SmallMatrix moments() {
        return get(MOMENTS);
    }

    /** From f at the points to ∫ f ∂φ_i/∂x_axis. */
    SmallMatrix derivativeMoments(int axis) {
        return get(DERIVATIVE_MOMENTS + axis);
    }

    /** From three components of U at each point to ∫ U·∇φ_i. */
    SmallMatrix fluxMoments() {
        return get(FLUX_MOMENTS);
    }

    /** From the moments ∫ f φ_i of a polynomial to its values at the points. */
    SmallMatrix densities() {
        return get(DENSITIES);
    }

    /** From c at the points to the triangle of ∫ c ∇φ_i·T∇φ_j, where T has ones for one entry of a symmetric tensor. */
    SmallMatrix stiffness(int entry) {
        return get(STIFFNESS + entry);
    }

    /**
     * On a cell, returns the triangle of ∫ φ_i φ_j with the constant −1 as a last function, followed by that of ∫ ∇φ_i·∇φ_j.
     * On a side, returns ∫ n·∇φ_i with the cell's outward normal.
     */
    double[] integrals() {
        double[] known = integrals.get(0);
        return known != null && (outdated & 1 << KINDS) == 0 ? known : integrate();
    }

    private SmallMatrix get(int kind) {
        SmallMatrix known = made.get(kind);
        return known != null && (outdated & 1 << kind) == 0 ? known : make(kind);
    }

    private synchronized SmallMatrix make(int kind) {
        SmallMatrix matrix = made.get(kind);
        if (matrix != null && (outdated & 1 << kind) == 0) {
            return matrix;
        }
        if (matrix == null) {
            matrix = allocate(kind);
        }
        if (kind == VALUES) {
            matrix.set(table.values, 0, size, 1);
        } else if (kind == MOMENTS) {
            matrix.set(weighted(table.values, size), 0, 1, size);
        } else if (kind == FLUX_MOMENTS) {
            matrix.set(weightedGradients(), 0, 1, size);
        } else if (kind == DENSITIES) {
            matrix.set(projection(), size, 1, size + points);
        } else if (kind < DERIVATIVE_MOMENTS) {
            matrix.set(table.gradients, kind - DERIVATIVES, 3 * size, 3);
        } else if (kind < STIFFNESS) {
            matrix.set(weighted(table.gradients, 3 * size), kind - DERIVATIVE_MOMENTS, 3, 3 * size);
        } else {
            matrix.set(gradientProducts(kind - STIFFNESS), 0, points, 1);
        }
        outdated &= ~(1 << kind);
        made.set(kind, matrix);
        return matrix;
    }

    private SmallMatrix allocate(int kind) {
        if (kind == VALUES || kind == DENSITIES || kind >= DERIVATIVES && kind < DERIVATIVE_MOMENTS) {
            return new SmallMatrix(points, size);
        }
        return new SmallMatrix(kind >= STIFFNESS ? lower(size, 0) : size, kind == FLUX_MOMENTS ? 3 * points : points);
    }

    private double[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new double[length];
        }
        Arrays.fill(scratch, 0, length, 0);
        return scratch;
    }

    private double[] weighted(double[] entries, int perPoint) {
        double[] result = scratch(entries.length);
        for (int q = 0; q < points; q++) {
            for (int k = perPoint * q; k < perPoint * (q + 1); k++) {
                result[k] = table.weights[q] * entries[k];
            }
        }
        return result;
    }

    /** Returns w_q ∂φ_i/∂x_a at size · (3q + a) + i. */
    private double[] weightedGradients() {
        double[] result = scratch(3 * points * size);
        for (int q = 0; q < points; q++) {
            for (int i = 0; i < size; i++) {
                for (int a = 0; a < 3; a++) {
                    result[size * (3 * q + a) + i] = table.weights[q] * table.gradients[3 * (size * q + i) + a];
                }
            }
        }
        return result;
    }

    /** Returns the mass matrix in the first columns of rows of some width. */
    private double[] massRows(int width) {
        double[] rows = scratch(size * width);
        for (int q = 0; q < points; q++) {
            for (int i = 0; i < size; i++) {
                double factor = table.weights[q] * table.values[size * q + i];
                for (int j = 0; j < size; j++) {
                    rows[width * i + j] += factor * table.values[size * q + j];
                }
            }
        }
        return rows;
    }

    /** Returns the rows of the identity, each followed by that of M⁻¹ φ(x_q). */
    private double[] projection() {
        int width = size + points;
        double[] rows = massRows(width);
        for (int q = 0; q < points; q++) {
            for (int i = 0; i < size; i++) {
                rows[width * i + size + q] = table.values[size * q + i];
            }
        }
        DenseSystems.reduce(rows, size, width);
        return rows;
    }

    /** Returns the term of each point in each entry of a stiffness matrix, at points · entry + q. */
    private double[] gradientProducts(int entry) {
        double[] result = scratch(lower(size, 0) * points);
        double[] g = table.gradients;
        int a = FIRST_AXIS[entry % ISOTROPIC];
        int b = SECOND_AXIS[entry % ISOTROPIC];
        for (int q = 0; q < points; q++) {
            double weight = table.weights[q] * (entry < 3 ? 0.5 : 1);
            for (int i = 3 * size * q, k = q; i < 3 * size * (q + 1); i += 3) {
                for (int j = 3 * size * q; j <= i; j += 3, k += points) {
                    result[k] = weight
                            * (entry == ISOTROPIC
                                    ? g[i] * g[j] + g[i + 1] * g[j + 1] + g[i + 2] * g[j + 2]
                                    : g[i + a] * g[j + b] + g[i + b] * g[j + a]);
                }
            }
        }
        return result;
    }

    private synchronized double[] integrate() {
        double[] sums = integrals.get(0);
        if (sums != null && (outdated & 1 << KINDS) == 0) {
            return sums;
        }
        boolean onSide = table.normals.length > 0;
        if (sums == null) {
            sums = new double[onSide ? size : 2 * lower(size + 1, 0)];
        }
        Arrays.fill(sums, 0);
        for (int q = 0; q < points; q++) {
            if (onSide) {
                addNormalSlopes(q, sums);
            } else {
                addProducts(q, sums);
            }
        }
        outdated &= ~(1 << KINDS);
        integrals.set(0, sums);
        return sums;
    }

    private void addNormalSlopes(int q, double[] sums) {
        for (int k = 0; k < 3 * size; k++) {
            sums[k / 3] += table.weights[q] * table.normals[3 * q + k % 3] * table.gradients[3 * size * q + k];
        }
    }

    private void addProducts(int q, double[] sums) {
        double weight = table.weights[q];
        double[] g = table.gradients;
        int second = sums.length / 2;
        for (int i = 0, k = 0; i < size; i++) {
            double value = weight * table.values[size * q + i];
            int a = 3 * (size * q + i);
            for (int j = 0, b = 3 * size * q; j <= i; j++, k++, b += 3) {
                sums[k] += value * table.values[size * q + j];
                sums[second + k] += weight * (g[a] * g[b] + g[a + 1] * g[b + 1] + g[a + 2] * g[b + 2]);
            }
            sums[lower(size, i)] -= value;
        }
        sums[lower(size, size)] += weight;
    }
}
