package org.imbibe.mesh.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * A box of equal cells, none of which is stored. Its curve halves the axis with the most cells until a brick of at most
 * 64 is left, and runs through that along x fastest. Saved leaves depend on this order.
 */
public final class BoxGrid implements CoarseMesh, LogicalGrid {
    private static final int BRICK = 64;

    private final int dimension;
    private final double[] origin;
    private final double[] size;
    private final int[] cells = {1, 1, 1};
    private final int row;
    private final int layer;
    private final ReferenceCell reference;

    public BoxGrid(double[] origin, double[] size, int[] cells) {
        this(origin, size, cells, ReferenceCell.of(cells.length == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON));
    }

    /** Makes a box that is refined as the given reference cell is. */
    public BoxGrid(double[] origin, double[] size, int[] cells, ReferenceCell reference) {
        this.reference = reference;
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
    public int cells(int axis) {
        return cells[axis];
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
        return reference.shape;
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
            int index = line(vertex, axis);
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
        return face == boundary && line(firstVertex(tree), face / 2) == (face % 2 == 0 ? 0 : cells[face / 2] - 1);
    }

    @Override
    public ReferenceCell reference() {
        return reference;
    }

    @Override
    public Optional<LogicalGrid> logicalGrid() {
        return Optional.of(this);
    }

    @Override
    public int logicalIndex(int tree) {
        int vertex = firstVertex(tree);
        return index(line(vertex, 0), line(vertex, 1), cells[2] - 1 - line(vertex, 2));
    }

    @Override
    public int indexAt(double x, double y, double z) {
        return index(column(x, 0), column(y, 1), dimension == 2 ? 0 : cells[2] - 1 - column(z, 2));
    }

    private int column(double coordinate, int axis) {
        return Math.max(0, Math.min(cells[axis] - 1, (int) ((coordinate - origin[axis]) / size[axis] * cells[axis])));
    }

    @Override
    public Optional<double[]> centre(int index) {
        double[] centre = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            double share = (position(index, axis) + 0.5) / cells[axis];
            centre[axis] = origin[axis] + size[axis] * (axis == 2 ? 1 - share : share);
        }
        return Optional.of(centre);
    }

    @Override
    public double volume(int index) {
        return size[0] * size[1] * (dimension == 2 ? 1 : size[2]) / trees();
    }

    /** Returns on which of the grid's planes across an axis a vertex lies. */
    private int line(int vertex, int axis) {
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
