package org.imbibe.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.imbibe.api.output.Shape;

/**
 * A box of equal cells, none of which is stored. Its curve halves the axis with the most cells until a brick of at most
 * 64 is left, and runs through that along x fastest. Saved leaves depend on this order.
 */
final class BoxGrid implements CoarseMesh {
    private static final int BRICK = 64;

    private final int dimension;
    private final double[] origin;
    private final double[] size;
    private final int[] cells = {1, 1, 1};
    private final int row;
    private final int layer;

    BoxGrid(double[] origin, double[] size, int[] cells) {
        dimension = cells.length;
        this.origin = Arrays.copyOf(origin, 3);
        this.size = Arrays.copyOf(size, 3);
        System.arraycopy(cells, 0, this.cells, 0, dimension);
        row = cells[0] + 1;
        layer = row * (cells[1] + 1);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double low(int axis) {
        return origin[axis];
    }

    @Override
    public double high(int axis) {
        return origin[axis] + size[axis];
    }

    @Override
    public Optional<int[]> cells() {
        return Optional.of(Arrays.copyOf(cells, dimension));
    }

    @Override
    public int trees() {
        return cells[0] * cells[1] * cells[2];
    }

    @Override
    public int vertices() {
        return dimension == 2 ? layer : layer * (cells[2] + 1);
    }

    @Override
    public Shape largestShape() {
        return dimension == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON;
    }

    @Override
    public Shape shape(int tree) {
        return largestShape();
    }

    @Override
    public void corners(int tree, int[] into) {
        int first = firstVertex(tree);
        for (int corner = 0; corner < 1 << dimension; corner++) {
            into[corner] = first + (corner & 1) + row * (corner >> 1 & 1) + layer * (corner >> 2);
        }
    }

    @Override
    public void position(int vertex, double[] into, int at) {
        for (int axis = 0; axis < 3; axis++) {
            int index = index(vertex, axis);
            into[at + axis] = index == cells[axis] ? high(axis) : origin[axis] + size[axis] * index / cells[axis];
        }
    }

    @Override
    public List<String> groupNames() {
        return List.of();
    }

    @Override
    public boolean inGroup(int tree, int group) {
        return false;
    }

    @Override
    public List<String> boundaryNames() {
        return SIDES.subList(0, 2 * dimension);
    }

    @Override
    public boolean onBoundary(int tree, int face, int boundary) {
        return face == boundary && index(firstVertex(tree), face / 2) == (face % 2 == 0 ? 0 : cells[face / 2] - 1);
    }

    private int index(int vertex, int axis) {
        return axis == 0 ? vertex % row : axis == 1 ? vertex % layer / row : vertex / layer;
    }

    private int firstVertex(int tree) {
        int nx = cells[0];
        int ny = cells[1];
        int nz = cells[2];
        int vertex = 0;
        int rest = tree;
        while (nx * ny * nz > BRICK) {
            int axis = nz >= nx && nz >= ny ? 2 : ny >= nx ? 1 : 0;
            int along = axis == 2 ? nz : axis == 1 ? ny : nx;
            int across = axis == 2 ? nx * ny : axis == 1 ? nx * nz : ny * nz;
            int kept = along >> 1;
            if (rest >= kept * across) {
                rest -= kept * across;
                vertex += kept * (axis == 2 ? layer : axis == 1 ? row : 1);
                kept = along - kept;
            }
            nx = axis == 0 ? kept : nx;
            ny = axis == 1 ? kept : ny;
            nz = axis == 2 ? kept : nz;
        }
        return vertex + rest % nx + row * (rest / nx % ny) + layer * (rest / nx / ny);
    }
}
