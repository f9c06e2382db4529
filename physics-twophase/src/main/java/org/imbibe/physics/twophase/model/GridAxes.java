package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import org.imbibe.mesh.Mesh;

/** The directions i, j and k of the cells of a {@link Mesh#logicalGrid}. */
public final class GridAxes {
    private GridAxes() {}

    /** Returns whether a mesh is such a grid, and not a box, in which they are x, y and z. */
    public static boolean own(Mesh mesh) {
        return !mesh.cartesian() && mesh.logicalGrid().isPresent();
    }

    /** Writes the vector from the mean of the corners of one side of a cell to that of the opposite side. */
    public static void edge(Mesh mesh, int cell, int along, double[] edge) {
        int corners = mesh.cornersPerCell();
        int[] vertices = mesh.cellVertices();
        double[] x = mesh.coordinates();
        Arrays.fill(edge, 0);
        for (int bit = 1 << along, corner = bit; corner < corners; corner = corner + 1 | bit) {
            int to = 3 * vertices[corners * cell + corner];
            int from = 3 * vertices[corners * cell + corner - bit];
            for (int axis = 0; axis < 3; axis++) {
                edge[axis] += 2 * (x[to + axis] - x[from + axis]) / corners;
            }
        }
    }

    /**
     * Turns a diagonal tensor into a cell's frame: its first axis along i, and its third normal to the layer.
     *
     * @param at where its six entries begin
     */
    public static void rotate(Mesh mesh, int cell, double[] tensor, int at) {
        double[][] frame = new double[2][3];
        for (int along = 0; along < 2; along++) {
            edge(mesh, cell, along, frame[along]);
            double overlap = along == 0 ? 0 : Tensors.dot(frame[0], 0, frame[1], 0);
            for (int axis = 0; axis < 3; axis++) {
                frame[along][axis] -= overlap * frame[0][axis];
            }
            double length = Math.sqrt(Tensors.dot(frame[along], 0, frame[along], 0));
            for (int axis = 0; axis < 3; axis++) {
                frame[along][axis] /= length;
            }
        }
        // The three projections sum to the identity, so the third axis itself is not needed.
        double first = tensor[at] - tensor[at + 2];
        double second = tensor[at + 1] - tensor[at + 2];
        double third = tensor[at + 2];
        for (int a = 0; a < 3; a++) {
            int b = (a + 1) % 3;
            tensor[at + a] =
                    Math.max(0, third + first * frame[0][a] * frame[0][a] + second * frame[1][a] * frame[1][a]);
            tensor[at + 3 + a] = first * frame[0][a] * frame[0][b] + second * frame[1][a] * frame[1][b];
        }
    }
}
