package org.imbibe.mesh.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.coarse.BoxGrid;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.coarse.ElementList;
import org.imbibe.mesh.coarse.MeshElement;
import org.imbibe.mesh.coarse.UnstructuredMesh;
import org.imbibe.mesh.forest.ForestSource;

/** A box cut into irregular cells that are turned every way, on which to verify a method. It is the same every time. */
public final class DistortedBox extends ForestSource {
    /** The six tetrahedra around a brick's diagonal, all positive. */
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}
    };

    private static final int[][] TRIANGLES = {{0, 1, 3}, {0, 3, 2}};

    private final Random random = new Random(1);
    private final CoarseMesh mesh;

    /** What each cell of the box is cut into. */
    public enum Kind {
        /** One quadrilateral or hexahedron. */
        TENSOR,
        /** Two triangles or six tetrahedra. */
        SIMPLEX,
        /** In 2D only: a quadrilateral or two triangles, by turns. */
        MIXED
    }

    private DistortedBox(Kind kind, double[] size, int[] cells, double distortion) {
        int dimension = size.length;
        BoxGrid box = new BoxGrid(new double[dimension], size, cells);
        List<MeshElement> elements = new ArrayList<>();
        for (int tree = 0; tree < box.trees(); tree++) {
            int[] brick = new int[1 << dimension];
            box.corners(tree, brick);
            if (kind == Kind.TENSOR || kind == Kind.MIXED && tree % 2 == 0) {
                elements.add(new MeshElement(elements.size(), 0, turned(brick, dimension), List.of()));
                continue;
            }
            for (int[] simplex : dimension == 2 ? TRIANGLES : TETRAHEDRA) {
                int shift = random.nextInt(3);
                int[] vertices = new int[simplex.length];
                Arrays.setAll(vertices, corner -> brick[simplex[corner < 3 ? (corner + shift) % 3 : corner]]);
                elements.add(new MeshElement(elements.size(), 0, vertices, List.of()));
            }
        }
        mesh = new UnstructuredMesh(
                new ElementList(
                        dimension, shaken(box, cells, distortion), elements, List.of(), Map.of(), List.of(), null),
                element -> "cell " + element.tag());
    }

    /**
     * Cuts up a box that has a corner at zero.
     *
     * @param distortion the part of a cell's width by which a vertex may move along each axis, though never off a side of
     *     the box. Up to 0.15 inverts no cell.
     */
    public static MeshSource of(Kind kind, double[] size, int[] cells, double distortion) {
        return new DistortedBox(kind, size, cells, distortion);
    }

    @Override
    protected CoarseMesh coarse() {
        return mesh;
    }

    private double[] shaken(BoxGrid box, int[] cells, double distortion) {
        double[] coordinates = new double[3 * box.vertices()];
        for (int vertex = 0; vertex < box.vertices(); vertex++) {
            box.position(vertex, coordinates, 3 * vertex);
            for (int axis = 0, at = 3 * vertex; axis < cells.length; axis++, at++) {
                if (coordinates[at] > 0 && coordinates[at] < box.high(axis)) {
                    coordinates[at] += distortion * random.nextDouble(-1, 1) * box.high(axis) / cells[axis];
                }
            }
        }
        return coordinates;
    }

    /** Makes some quarter turns, each of which takes one axis to the next. */
    private int[] turned(int[] brick, int dimension) {
        int[] vertices = brick;
        for (int turns = random.nextInt(8); turns > 0; turns--) {
            int a = random.nextInt(dimension);
            int b = (a + 1) % dimension;
            int[] before = vertices;
            vertices = new int[brick.length];
            for (int corner = 0; corner < brick.length; corner++) {
                int others = corner & ~(1 << a | 1 << b);
                vertices[corner] = before[others | (corner >> a & 1) << b | (~corner >> b & 1) << a];
            }
        }
        return vertices;
    }
}
