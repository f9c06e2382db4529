package org.imbibe.discretization;

import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;

/**
 * Fits a plane through values that belong to points near the corners of a cell, by least squares. It holds scratch
 * storage for one thread.
 */
final class GradientFit {
    /** The ε that levels the plane in a direction which the points do not span, as across a strip one cell wide. */
    private static final double DAMPING = 1e-5;

    private final int dimension;
    private final double[] offsets = new double[24];
    private final double[] damped = new double[3];
    private final double[] image = new double[3];
    private final double[] moments = new double[9];
    private final double[] cellMoments = new double[9];
    private final double[] inverse = new double[9];

    GradientFit(int dimension) {
        this.dimension = dimension;
    }

    /** Writes the factors with which the value at each corner's point enters the gradient. */
    void fit(Mesh mesh, int cell, Nodes nodes, double[] points, float[] weights, int first) {
        int corners = mesh.shape(cell).vertices();
        spread(mesh.coordinates(), mesh.cellVertices(), mesh.cornersPerCell() * cell, corners, cellMoments);
        spread(points, nodes.ofCells(), nodes.stride() * cell, corners, moments);
        // With M the moments and C the cell's own, G = (M + ε C)⁻¹, and 2 G − G M G is M⁻¹ up to terms in ε².
        for (int i = 0; i < 9; i++) {
            cellMoments[i] = moments[i] + DAMPING * cellMoments[i];
        }
        if (dimension == 2) {
            cellMoments[8] = 1;
        }
        invert(cellMoments, inverse);
        for (int corner = 0; corner < corners; corner++) {
            multiply(inverse, offsets, 3 * corner, damped);
            multiply(moments, damped, 0, image);
            for (int axis = 0; axis < dimension; axis++) {
                double correction = 0;
                for (int k = 0; k < 3; k++) {
                    correction += inverse[3 * axis + k] * image[k];
                }
                weights[first + dimension * corner + axis] = (float) (2 * damped[axis] - correction);
            }
        }
    }

    /** Leaves the points' offsets from their mean in {@link #offsets}, and their second moments in {@code result}. */
    private void spread(double[] points, int[] indices, int first, int count, double[] result) {
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                offsets[3 * i + axis] = points[3 * indices[first + i] + axis] - points[3 * indices[first] + axis];
                sum += offsets[3 * i + axis];
            }
            for (int i = 0; i < count; i++) {
                offsets[3 * i + axis] -= sum / count;
            }
        }
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int i = 0; i < count; i++) {
                    sum += offsets[3 * i + a] * offsets[3 * i + b];
                }
                result[3 * a + b] = sum;
                result[3 * b + a] = sum;
            }
        }
    }

    private static void multiply(double[] m, double[] vector, int at, double[] result) {
        for (int row = 0; row < 3; row++) {
            result[row] = m[3 * row] * vector[at] + m[3 * row + 1] * vector[at + 1] + m[3 * row + 2] * vector[at + 2];
        }
    }

    /** Inverts a symmetric 3 × 3 matrix. */
    private static void invert(double[] m, double[] result) {
        result[0] = m[4] * m[8] - m[5] * m[5];
        result[1] = m[2] * m[5] - m[1] * m[8];
        result[2] = m[1] * m[5] - m[2] * m[4];
        result[3] = result[1];
        result[4] = m[0] * m[8] - m[2] * m[2];
        result[5] = m[1] * m[2] - m[0] * m[5];
        result[6] = result[2];
        result[7] = result[5];
        result[8] = m[0] * m[4] - m[1] * m[1];
        double scale = 1 / (m[0] * result[0] + m[1] * result[1] + m[2] * result[2]);
        for (int i = 0; i < 9; i++) {
            result[i] *= scale;
        }
    }
}
