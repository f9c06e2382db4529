package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.mesh.Mesh;

/** The map from the reference cell to one cell at a time. For one thread. */
public final class CellMapping {
    private final Mesh mesh;
    private final double[] corners = new double[24];
    private final double[] jacobian = new double[9];
    private ReferenceElement linear;

    public CellMapping(Mesh mesh) {
        this.mesh = mesh;
        linear = ReferenceElement.largest(mesh, 1);
    }

    /** Returns whether the Jacobian of a cell is known to be constant. */
    public static boolean affine(Mesh mesh, int cell) {
        return mesh.congruenceClass(cell) >= 0 || mesh.shape(cell).simplex();
    }

    /** Moves to a cell or ghost. */
    public void at(int cell) {
        linear = ReferenceElement.of(mesh.shape(cell), 1);
        int[] vertices = mesh.cellVertices();
        double[] coordinates = mesh.coordinates();
        int first = cell * mesh.cornersPerCell();
        for (int v = 0; v < linear.size(); v++) {
            System.arraycopy(coordinates, 3 * vertices[first + v], corners, 3 * v, 3);
        }
    }

    /** Moves to a cell, or to a stand-in at the origin for all that are congruent: they then round alike. */
    void atShapeOf(int cell) {
        at(cell);
        int congruence = mesh.congruenceClass(cell);
        for (int axis = 0; congruence >= 0 && axis < mesh.dimension(); axis++) {
            for (int v = 0; v < linear.size(); v++) {
                corners[3 * v + axis] = (v >> axis & 1) * mesh.edge(congruence, axis);
            }
        }
    }

    /** Gives x, y and z of a point. */
    public void position(double[] reference, double[] position) {
        System.arraycopy(corners, 0, position, 0, 3);
        for (int v = 1; v < linear.size(); v++) {
            double weight = linear.value(v, reference);
            for (int axis = 0; axis < 3; axis++) {
                position[axis] += weight * (corners[3 * v + axis] - corners[axis]);
            }
        }
    }

    /**
     * Gives the Jacobian, with ∂x_a/∂ξ_b at 3a + b. In 2D its last entry is the thickness.
     *
     * @return its determinant
     */
    public double jacobian(double[] reference, double[] j) {
        Arrays.fill(j, 0, 9, 0);
        int dimension = mesh.dimension();
        for (int v = 1; v < linear.size(); v++) {
            for (int b = 0; b < dimension; b++) {
                double slope = linear.derivative(v, b, reference);
                for (int a = 0; a < dimension; a++) {
                    j[3 * a + b] += slope * (corners[3 * v + a] - corners[a]);
                }
            }
        }
        if (dimension == 2) {
            j[8] = mesh.thickness();
        }
        return j[0] * (j[4] * j[8] - j[5] * j[7])
                - j[1] * (j[3] * j[8] - j[5] * j[6])
                + j[2] * (j[3] * j[7] - j[4] * j[6]);
    }

    /**
     * Gives the inverse of the Jacobian, with ∂ξ_b/∂x_a at 3b + a.
     *
     * @return the determinant of the Jacobian itself
     */
    public double inverse(double[] reference, double[] inverse) {
        double[] j = jacobian;
        double determinant = jacobian(reference, j);
        for (int a = 0; a < 3; a++) {
            int r = 3 * ((a + 1) % 3);
            int s = 3 * ((a + 2) % 3);
            for (int b = 0; b < 3; b++) {
                int c = (b + 1) % 3;
                int d = (b + 2) % 3;
                inverse[3 * b + a] = (j[r + c] * j[s + d] - j[r + d] * j[s + c]) / determinant;
            }
        }
        return determinant;
    }
}
