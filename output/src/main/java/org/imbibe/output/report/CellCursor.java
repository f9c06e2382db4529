package org.imbibe.output.report;

import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Shape;

/** A cursor over cells that holds the corners of one, the box around them and, on demand, the planes of its faces. */
final class CellCursor {
    /** The corners of each face, in order round it. A triangle repeats its last. */
    private static final int[][] TRIANGLE = {{0, 1}, {1, 2}, {2, 0}};

    private static final int[][] QUADRILATERAL = {{0, 1}, {1, 3}, {3, 2}, {2, 0}};
    private static final int[][] TETRAHEDRON = {{0, 1, 2, 2}, {0, 1, 3, 3}, {0, 2, 3, 3}, {1, 2, 3, 3}};
    private static final int[][] HEXAHEDRON = {
        {0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}
    };

    private final Grid grid;
    private final int dimension;
    private final double[][] corners = new double[3][8];
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private final double[][] planes = new double[6][4];
    private Shape shape = Shape.TRIANGLE;
    private int faces;

    CellCursor(Grid grid) {
        this.grid = grid;
        this.dimension = grid.dimension();
    }

    void moveTo(int cell) {
        shape = grid.shape(cell);
        faces = 0;
        for (int corner = 0; corner < shape.vertices(); corner++) {
            int vertex = grid.vertex(cell, corner);
            for (int axis = 0; axis < dimension; axis++) {
                double x = grid.coordinate(vertex, axis);
                corners[axis][corner] = x;
                if (corner == 0 || x < low[axis]) {
                    low[axis] = x;
                }
                if (corner == 0 || x > high[axis]) {
                    high[axis] = x;
                }
            }
        }
    }

    double low(int axis) {
        return low[axis];
    }

    double high(int axis) {
        return high[axis];
    }

    /** A warped face counts as its mean plane, which is the same for the cells on both sides. */
    boolean contains(double[] point) {
        if (faces == 0) {
            int[][] table = switch (shape) {
                case TRIANGLE -> TRIANGLE;
                case QUADRILATERAL -> QUADRILATERAL;
                case TETRAHEDRON -> TETRAHEDRON;
                case HEXAHEDRON -> HEXAHEDRON;
            };
            for (int[] face : table) {
                fit(face, planes[faces++]);
            }
        }
        for (int face = 0; face < faces; face++) {
            double[] plane = planes[face];
            if (plane[0] * point[0] + plane[1] * point[1] + plane[2] * point[2] > plane[3]) {
                return false;
            }
        }
        return true;
    }

    /** Finds n and d such that n · x ≤ d inside, with a margin so that a point on a face belongs to some cell. */
    private void fit(int[] face, double[] plane) {
        double offset = 0;
        double depth = 0;
        for (int axis = 0; axis < 3; axis++) {
            plane[axis] = normal(face, axis);
            double onFace = 0;
            for (int corner : face) {
                onFace += corners[axis][corner] / face.length;
            }
            double inside = 0;
            for (int corner = 0; corner < shape.vertices(); corner++) {
                inside += corners[axis][corner] / shape.vertices();
            }
            offset += plane[axis] * onFace;
            depth += plane[axis] * (onFace - inside);
        }
        plane[3] = offset + 1e-3 * depth;
        for (int i = 0; i < plane.length && depth < 0; i++) {
            plane[i] = -plane[i];
        }
    }

    /** The cross product of a face's diagonals; in 2D, of its one edge and the third axis. */
    private double normal(int[] face, int axis) {
        double[] u = corners[(axis + 1) % 3];
        double[] v = corners[(axis + 2) % 3];
        if (dimension == 2) {
            return axis == 0 ? u[face[1]] - u[face[0]] : axis == 1 ? v[face[0]] - v[face[1]] : 0;
        }
        return (u[face[2]] - u[face[0]]) * (v[face[3]] - v[face[1]])
                - (v[face[2]] - v[face[0]]) * (u[face[3]] - u[face[1]]);
    }
}
