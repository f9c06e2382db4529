package org.imbibe.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.gmsh.Element;

/**
 * Gives every cell a positive Jacobian. A surface or volume may be mirrored as a whole, but a cell that disagrees with
 * most of its own is inverted.
 */
final class Orientation {
    /** A Jacobian under this part of the volume of a cell's bounding box counts as zero. */
    private static final double FLAT = 1e-12;

    /** The even orders of a tetrahedron's corners that put each pair of opposite edges at (0,2) and (1,3). */
    private static final int[][] CUTS = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}};

    private final int dimension;
    private final double[] coordinates;
    private final Blame blame;
    private final CellMap map = new CellMap();

    Orientation(int dimension, double[] coordinates, Blame blame) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.blame = blame;
    }

    static Shape shape(int dimension, int vertices) {
        if (dimension == 2) {
            return vertices == 3 ? Shape.TRIANGLE : Shape.QUADRILATERAL;
        }
        return vertices == 4 ? Shape.TETRAHEDRON : Shape.HEXAHEDRON;
    }

    /** Returns the vertices of each cell, padded with -1. */
    int[] corners(List<Element> cells, int stride) {
        int[] signs = cells.stream().mapToInt(this::sign).toArray();
        Map<Integer, Integer> votes = new HashMap<>();
        for (int cell = 0; cell < signs.length; cell++) {
            votes.merge(cells.get(cell).entity(), signs[cell], Integer::sum);
        }
        int[] corners = new int[stride * signs.length];
        Arrays.fill(corners, -1);
        for (int cell = 0; cell < signs.length; cell++) {
            Element element = cells.get(cell);
            if (signs[cell] < 0 != votes.getOrDefault(element.entity(), 0) < 0) {
                throw blame.on(
                        element,
                        "is inverted: its nodes run the other way round than in the rest of its "
                                + (dimension == 2 ? "surface" : "volume"));
            }
            int[] vertices = signs[cell] < 0 ? mirrored(element.vertices()) : element.vertices();
            if (shape(dimension, vertices.length) == Shape.TETRAHEDRON) {
                vertices = withShortestCut(vertices);
            }
            System.arraycopy(vertices, 0, corners, stride * cell, vertices.length);
        }
        return corners;
    }

    /** Returns the sign of the Jacobian, which must be the same at every lattice point. */
    private int sign(Element cell) {
        ReferenceCell reference = ReferenceCell.of(shape(dimension, cell.vertices().length));
        map.select(reference.shape, cell.vertices(), 0, coordinates);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < (reference.shape.simplex() ? 1 : reference.spans.length); point++) {
            double determinant = map.determinant(reference.positions[point]);
            least = Math.min(least, determinant);
            greatest = Math.max(greatest, determinant);
        }
        Bounds box = Bounds.of(List.of(cell), coordinates);
        double zero = FLAT * box.width(0) * box.width(1) * (dimension == 2 ? 1 : box.width(2));
        if (least > zero || greatest < -zero) {
            return least > 0 ? 1 : -1;
        }
        throw blame.on(
                cell,
                least < -zero && greatest > zero
                        ? "is tangled or not convex, so part of it is inverted; check the order and places of its nodes"
                        : "is degenerate: it is flat, or pinched to nothing in some part");
    }

    private int[] mirrored(int[] vertices) {
        int swapped = vertices.length == dimension + 1 ? 2 : vertices.length;
        int[] mirrored = new int[vertices.length];
        Arrays.setAll(mirrored, corner -> vertices[corner < swapped ? corner ^ 1 : corner]);
        return mirrored;
    }

    /** Turns a tetrahedron so that refinement cuts along its shortest inner diagonal, which gives the best children. */
    private int[] withShortestCut(int[] vertices) {
        int[] best = CUTS[0];
        double shortest = Double.POSITIVE_INFINITY;
        for (int[] order : CUTS) {
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                double twice = 0;
                for (int corner = 0; corner < 4; corner++) {
                    twice += (corner % 2 == 0 ? 1 : -1) * coordinates[3 * vertices[order[corner]] + axis];
                }
                squared += twice * twice;
            }
            // A tie goes to the first, however the file has rounded its coordinates.
            if (squared < shortest * (1 - 1e-6)) {
                shortest = squared;
                best = order;
            }
        }
        return new int[] {vertices[best[0]], vertices[best[1]], vertices[best[2]], vertices[best[3]]};
    }
}
