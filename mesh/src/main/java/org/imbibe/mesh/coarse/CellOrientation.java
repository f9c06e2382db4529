package org.imbibe.mesh.coarse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.geometry.CellGeometry;
import org.imbibe.mesh.geometry.ReferenceCell;

/** Gives every cell a positive volume, by mirroring it along its first axis if need be. */
final class CellOrientation {
    /** A Jacobian under this part of the volume of a cell's bounding box counts as zero. */
    private static final double FLAT = 1e-12;

    /** The even orders of a tetrahedron's corners that put each pair of opposite edges at (0,2) and (1,3). */
    private static final int[][] CUTS = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}};

    private final int dimension;
    private final double[] coordinates;
    private final ElementErrors errors;
    private final CellGeometry map = new CellGeometry();
    private final boolean mayPinch;
    private final BitSet mirrored = new BitSet();
    private final BitSet pinched = new BitSet();

    /** Where cells may pinch, only their volume must not vanish; elsewhere, their Jacobian at any point. */
    CellOrientation(int dimension, double[] coordinates, boolean mayPinch, ElementErrors errors) {
        this.mayPinch = mayPinch;
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.errors = errors;
    }

    static Shape shape(int dimension, int vertices) {
        if (dimension == 2) {
            return vertices == 3 ? Shape.TRIANGLE : Shape.QUADRILATERAL;
        }
        return vertices == 4 ? Shape.TETRAHEDRON : Shape.HEXAHEDRON;
    }

    /** Returns the vertices of each cell, padded with -1. */
    int[] corners(List<MeshElement> cells, int stride) {
        int[] corners = new int[stride * cells.size()];
        Arrays.fill(corners, -1);
        for (int cell = 0; cell < cells.size(); cell++) {
            MeshElement element = cells.get(cell);
            mirrored.set(cell, sign(element, cell) < 0);
            int[] vertices = mirrored.get(cell) ? mirror(element.vertices()) : element.vertices();
            if (shape(dimension, vertices.length) == Shape.TETRAHEDRON) {
                vertices = withShortestCut(vertices);
            }
            System.arraycopy(vertices, 0, corners, stride * cell, vertices.length);
        }
        return corners;
    }

    /** Returns the local face of an oriented hexahedron that had a given number as it was listed. */
    int face(int cell, int listed) {
        return listed < 2 && mirrored.get(cell) ? listed ^ 1 : listed;
    }

    BitSet pinched() {
        return pinched;
    }

    /** Returns the sign of the Jacobian, which is sampled at the lattice points. */
    private int sign(MeshElement cell, int number) {
        ReferenceCell reference = ReferenceCell.of(shape(dimension, cell.vertices().length));
        map.select(reference.shape, cell.vertices(), 0, coordinates);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < (reference.shape.simplex() ? 1 : reference.spans.length); point++) {
            double determinant = map.determinant(reference.positions[point]);
            least = Math.min(least, determinant);
            greatest = Math.max(greatest, determinant);
        }
        BoundingBox box = BoundingBox.of(List.of(cell), coordinates);
        double zero = FLAT * box.width(0) * box.width(1) * (dimension == 2 ? 1 : box.width(2));
        if (least > zero || greatest < -zero) {
            return least > 0 ? 1 : -1;
        }
        double volume = map.measure(new double[3], 0);
        if (mayPinch && Math.abs(volume) > zero) {
            pinched.set(number);
            return volume > 0 ? 1 : -1;
        }
        throw errors.on(
                cell,
                least < -zero && greatest > zero
                        ? "is tangled or not convex, so part of it is inverted; check the order and places of its nodes"
                        : "is degenerate: it is flat, or pinched to nothing in some part");
    }

    private int[] mirror(int[] vertices) {
        int swapped = vertices.length == dimension + 1 ? 2 : vertices.length;
        int[] image = new int[vertices.length];
        Arrays.setAll(image, corner -> vertices[corner < swapped ? corner ^ 1 : corner]);
        return image;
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
