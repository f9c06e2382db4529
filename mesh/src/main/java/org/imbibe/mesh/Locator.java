package org.imbibe.mesh;

/** Finds the first cell that holds a point, through a binary tree of boxes around stretches of the curve. */
final class Locator {
    private static final int STRETCH = 8;

    private final Mesh mesh;

    /** The index of the first box that is not divided. Box i has the halves 2i and 2i + 1. */
    private final int firstLeaf;

    /** The low and the high end of each box along each axis. */
    private final double[] bounds;

    Locator(Mesh mesh) {
        this.mesh = mesh;
        firstLeaf = 2 * Integer.highestOneBit(mesh.cells() / STRETCH + 1);
        bounds = new double[12 * firstLeaf];
        for (int at = 0; at < bounds.length; at++) {
            bounds[at] = at % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        int[] vertices = mesh.cellVertices();
        double[] coordinates = mesh.coordinates();
        int perBox = STRETCH * mesh.cornersPerCell();
        for (int at = 0, end = mesh.cells() * mesh.cornersPerCell(); at < end; at++) {
            int box = firstLeaf + at / perBox;
            for (int axis = 0; axis < 3 && vertices[at] >= 0; axis++) {
                double coordinate = coordinates[3 * vertices[at] + axis];
                widen(6 * box + 2 * axis, coordinate, coordinate);
            }
        }
        for (int box = 2 * firstLeaf - 1; box > 1; box--) {
            for (int at = 0; at < 6; at += 2) {
                widen(6 * (box / 2) + at, bounds[6 * box + at], bounds[6 * box + at + 1]);
            }
        }
    }

    int locate(double[] point, double[] reference) {
        return search(1, point, reference, new CellMap());
    }

    private int search(int box, double[] point, double[] reference, CellMap map) {
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double low = bounds[6 * box + 2 * axis];
            double high = bounds[6 * box + 2 * axis + 1];
            double margin = 1e-9 * (high - low) + 16 * Math.ulp(point[axis]);
            if (!(point[axis] >= low - margin && point[axis] <= high + margin)) {
                return -1;
            }
        }
        if (box < firstLeaf) {
            int found = search(2 * box, point, reference, map);
            return found >= 0 ? found : search(2 * box + 1, point, reference, map);
        }
        int first = STRETCH * (box - firstLeaf);
        for (int cell = first; cell < Math.min(first + STRETCH, mesh.cells()); cell++) {
            map.select(mesh.shape(cell), mesh.cellVertices(), mesh.cornersPerCell() * cell, mesh.coordinates());
            if (map.invert(point, reference)) {
                return cell;
            }
        }
        return -1;
    }

    private void widen(int at, double low, double high) {
        if (low < bounds[at]) {
            bounds[at] = low;
        }
        if (high > bounds[at + 1]) {
            bounds[at + 1] = high;
        }
    }
}
