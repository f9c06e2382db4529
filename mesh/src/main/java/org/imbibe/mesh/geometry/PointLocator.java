package org.imbibe.mesh.geometry;

import org.imbibe.api.output.Shape;

/** Finds the first cell that holds a point, through a binary tree of boxes around stretches of the curve. */
public final class PointLocator {
    private static final int STRETCH = 8;

    private final Shape largestShape;
    private final int cells;
    private final int[] vertices;
    private final double[] coordinates;

    /** The index of the first box that is not divided. Box i has the halves 2i and 2i + 1. */
    private final int firstLeaf;

    /** The low and the high end of each box along each axis. */
    private final double[] bounds;

    /** Searches the first {@code cells} cells, whose vertices are padded with -1 to those of the largest shape. */
    public PointLocator(Shape largestShape, int cells, int[] vertices, double[] coordinates) {
        this.largestShape = largestShape;
        this.cells = cells;
        this.vertices = vertices;
        this.coordinates = coordinates;
        firstLeaf = 2 * Integer.highestOneBit(cells / STRETCH + 1);
        bounds = new double[12 * firstLeaf];
        for (int at = 0; at < bounds.length; at++) {
            bounds[at] = at % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        int perBox = STRETCH * largestShape.vertices();
        for (int at = 0, end = cells * largestShape.vertices(); at < end; at++) {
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

    /** Returns the cell, or -1, and writes the reference coordinates of the point. */
    public int locate(double[] point, double[] reference) {
        return search(1, point, reference, new CellGeometry());
    }

    private int search(int box, double[] point, double[] reference, CellGeometry map) {
        for (int axis = 0; axis < largestShape.dimension(); axis++) {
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
        for (int cell = first; cell < Math.min(first + STRETCH, cells); cell++) {
            int at = largestShape.vertices() * cell;
            boolean padded = vertices[at + largestShape.vertices() - 1] < 0;
            map.select(padded ? Shape.TRIANGLE : largestShape, vertices, at, coordinates);
            if (map.invert(point, reference)) {
                return cell;
            }
        }
        return -1;
    }

    /** Returns the cell whose centre is nearest to a point, or -1 if none is within reach. */
    public int nearest(double[] point, double[] centres, double reach) {
        return nearest(1, point, centres, new double[] {reach * reach}, -1);
    }

    private int nearest(int box, double[] point, double[] centres, double[] least, int best) {
        double gap = 0;
        for (int axis = 0; axis < largestShape.dimension(); axis++) {
            int at = 6 * box + 2 * axis;
            double outside = Math.max(0, Math.max(bounds[at] - point[axis], point[axis] - bounds[at + 1]));
            gap += outside * outside;
        }
        if (gap > least[0]) {
            return best;
        }
        if (box < firstLeaf) {
            return nearest(2 * box + 1, point, centres, least, nearest(2 * box, point, centres, least, best));
        }
        int found = best;
        for (int cell = STRETCH * (box - firstLeaf), end = Math.min(cell + STRETCH, cells); cell < end; cell++) {
            double squared = 0;
            for (int axis = 0; axis < largestShape.dimension(); axis++) {
                squared += (centres[3 * cell + axis] - point[axis]) * (centres[3 * cell + axis] - point[axis]);
            }
            if (squared <= least[0]) {
                least[0] = squared;
                found = cell;
            }
        }
        return found;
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
