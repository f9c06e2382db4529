package org.imbibe.readers.grid;

import java.util.Arrays;

/**
 * Where the sides of two cells overlap between the same two pillars. In the coordinates u, from one pillar to the other,
 * and depth, each side is a trapezium; one is clipped by the top and the bottom of the other (Sutherland and Hodgman, 1974).
 */
final class SideOverlap {
    /** An overlap of less than this mean height, in metres, is rounding. */
    private static final double SLIVER = 1e-10;

    private SideOverlap() {}

    /** Returns x, y and z of each corner of the overlap of a cell with one in the next column along i or j, if any. */
    static double[] polygon(PillarGrid grid, int cell, int axis, int other) {
        int near = 1 << axis;
        int far = 3;
        int across = 2 >> axis;
        double[] shape = {
            0,
            grid.depth(cell, near),
            1,
            grid.depth(cell, far),
            1,
            grid.depth(cell, far + 4),
            0,
            grid.depth(cell, near + 4)
        };
        shape = clip(shape, grid.depth(other, 0), grid.depth(other, across), 1);
        shape = clip(shape, grid.depth(other, 4), grid.depth(other, across + 4), -1);
        double area = 0;
        double[] points = new double[shape.length / 2 * 3];
        for (int at = 0; at < shape.length; at += 2) {
            int next = (at + 2) % shape.length;
            area += (shape[at] - shape[next]) * (shape[at + 1] + shape[next + 1] - 2 * shape[1]) / 2;
            for (int direction = 0; direction < 3; direction++) {
                double start = grid.onPillar(grid.pillar(cell, near), shape[at + 1], direction);
                double end = grid.onPillar(grid.pillar(cell, far), shape[at + 1], direction);
                points[at / 2 * 3 + direction] = start + shape[at] * (end - start);
            }
        }
        return Math.abs(area) > SLIVER ? points : new double[0];
    }

    /** Keeps what is below (1) or above (-1) the line with the given depths at the two pillars. */
    private static double[] clip(double[] shape, double start, double end, int sign) {
        double[] kept = new double[2 * shape.length];
        int size = 0;
        for (int at = 0; at < shape.length; at += 2) {
            int next = (at + 2) % shape.length;
            double here = sign * (shape[at + 1] - (1 - shape[at]) * start - shape[at] * end);
            double there = sign * (shape[next + 1] - (1 - shape[next]) * start - shape[next] * end);
            if (here >= 0) {
                kept[size++] = shape[at];
                kept[size++] = shape[at + 1];
            }
            if (here * there < 0) {
                double share = here / (here - there);
                kept[size++] = shape[at] + share * (shape[next] - shape[at]);
                kept[size++] = shape[at + 1] + share * (shape[next + 1] - shape[at + 1]);
            }
        }
        return Arrays.copyOf(kept, size);
    }
}
