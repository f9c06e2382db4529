package org.imbibe.forms.wells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/**
 * Where a vertical cylinder passes through a cell.
 *
 * @param length the mean length inside the cell of the cylinder's vertical lines: the height times the share of the
 *     circumference
 * @param elevation the mean z of those lines; zero in 2D
 */
record CellIntersection(int cell, double length, double elevation) {
    /** The lines lie between the multiples of 7.5°, so right angles, their halves and their thirds divide them exactly. */
    private static final int LINES = 48;

    /** Returns this process's cells whose outline, seen from above, may come within a distance of a point. */
    static int[] near(Mesh mesh, double[] position, double distance) {
        int[] vertices = mesh.cellVertices();
        double[] coordinates = mesh.coordinates();
        int corners = mesh.cornersPerCell();
        IntStream.Builder near = IntStream.builder();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            boolean within = true;
            for (int axis = 0; axis < 2 && within; axis++) {
                boolean below = false;
                boolean above = false;
                for (int k = corners * cell; k < corners * (cell + 1) && vertices[k] >= 0; k++) {
                    double offset = coordinates[3 * vertices[k] + axis] - position[axis];
                    below |= offset <= distance;
                    above |= offset >= -distance;
                }
                within = below && above;
            }
            if (within) {
                near.add(cell);
            }
        }
        return near.build().toArray();
    }

    /** Returns the crossings of the cylinder of a radius around a point with some cells. */
    static List<CellIntersection> of(Mesh mesh, int[] cells, double[] position, double radius) {
        double[] xs = new double[LINES];
        double[] ys = new double[LINES];
        Arrays.setAll(xs, line -> position[0] + radius * Math.cos(2 * Math.PI * (line + 0.5) / LINES));
        Arrays.setAll(ys, line -> position[1] + radius * Math.sin(2 * Math.PI * (line + 0.5) / LINES));
        List<CellIntersection> crossings = new ArrayList<>();
        double[] span = new double[2];
        for (int cell : cells) {
            double length = 0;
            double moment = 0;
            for (int line = 0; line < LINES; line++) {
                if (clip(mesh, cell, xs[line], ys[line], span)) {
                    length += span[1] - span[0];
                    moment += (span[1] - span[0]) * (span[0] + span[1]) / 2;
                }
            }
            if (length > 0) {
                crossings.add(new CellIntersection(cell, length / LINES, moment / length));
            }
        }
        return crossings;
    }

    /** Cuts a vertical line with the planes of a cell's faces, and tells whether any of it is left. */
    private static boolean clip(Mesh mesh, int cell, double x, double y, double[] span) {
        Faces faces = mesh.faces();

        span[0] = mesh.dimension() == 2 ? -mesh.thickness() / 2 : Double.NEGATIVE_INFINITY;
        span[1] = -span[0];
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            double outward = (faces.sides()[k] & 1) == 0 ? 1 : -1;
            double beyond = outward
                    * (faces.normal(face, 0) * (x - faces.centre(face, 0))
                            + faces.normal(face, 1) * (y - faces.centre(face, 1)));
            double rise = outward * faces.normal(face, 2);
            if (rise > 1e-12) {
                span[1] = Math.min(span[1], faces.centre(face, 2) - beyond / rise);
            } else if (rise < -1e-12) {
                span[0] = Math.max(span[0], faces.centre(face, 2) - beyond / rise);
            } else if (beyond > 0) {
                return false;
            }
        }
        return span[1] > span[0];
    }
}
