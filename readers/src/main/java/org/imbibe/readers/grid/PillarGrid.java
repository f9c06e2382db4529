package org.imbibe.readers.grid;

/**
 * The shapes of all cells, active or not, in metres. Depths are positive downward.
 *
 * @param pillars x, y and depth of two points of each pillar, i fastest
 * @param depths those of the eight corners of each cell
 */
record PillarGrid(int nx, int ny, int nz, double[] pillars, double[] depths) {
    /** A cell that fills less than this share of its bounding box has no volume. */
    private static final double FLAT = 1e-9;

    int cells() {
        return nx * ny * nz;
    }

    /** Returns the difference of index between neighbours along an axis. */
    int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? nx : nx * ny;
    }

    int count(int axis) {
        return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    int position(int cell, int axis) {
        return cell / stride(axis) % count(axis);
    }

    int pillar(int cell, int corner) {
        return position(cell, 0) + (corner & 1) + (nx + 1) * (position(cell, 1) + (corner >> 1 & 1));
    }

    double depth(int cell, int corner) {
        return depths[8 * cell + corner];
    }

    /** Returns the mean depth of a cell's top (0) or bottom (1). */
    double meanDepth(int cell, int end) {
        int at = 8 * cell + 4 * end;
        return (depths[at] + depths[at + 1] + depths[at + 2] + depths[at + 3]) / 4;
    }

    /** Returns x, y or z of a pillar at a depth. A pillar whose two points are equally deep is vertical. */
    double onPillar(int pillar, double depth, int axis) {
        int at = 6 * pillar;
        if (axis == 2) {
            return 0 - depth;
        }
        double height = pillars[at + 5] - pillars[at + 2];
        double share = height == 0 ? 0 : (depth - pillars[at + 2]) / height;
        return pillars[at + axis] + share * (pillars[at + 3 + axis] - pillars[at + axis]);
    }

    double coordinate(int cell, int corner, int axis) {
        return onPillar(pillar(cell, corner), depth(cell, corner), axis);
    }

    /** Returns 1 or -1 by whether a cell's mean edges along i, j and k are right-handed, or 0 if it has no volume. */
    int handedness(int cell) {
        double[] edges = new double[9];
        double box = 1;
        for (int axis = 0; axis < 3; axis++) {
            double origin = coordinate(cell, 0, axis);
            double low = 0;
            double high = 0;
            for (int corner = 1; corner < 8; corner++) {
                double x = coordinate(cell, corner, axis) - origin;
                low = Math.min(low, x);
                high = Math.max(high, x);
                for (int along = 0; along < 3; along++) {
                    edges[3 * along + axis] += ((corner >> along & 1) == 1 ? x : -x) / 4;
                }
            }
            box *= high - low;
        }
        double volume = edges[0] * (edges[4] * edges[8] - edges[5] * edges[7])
                + edges[1] * (edges[5] * edges[6] - edges[3] * edges[8])
                + edges[2] * (edges[3] * edges[7] - edges[4] * edges[6]);
        return meanDepth(cell, 1) > meanDepth(cell, 0) && Math.abs(volume) > FLAT * box ? (int) Math.signum(volume) : 0;
    }

    /** Pushes down each corner that lies above the one before it in its column, and returns how many were moved. */
    int untangle() {
        int moved = 0;
        for (int cell = 0; cell < cells(); cell++) {
            for (int corner = 0; corner < 8; corner++) {
                int above = corner >= 4 ? 8 * cell + corner - 4 : 8 * (cell - nx * ny) + corner + 4;
                if (above >= 0 && depths[8 * cell + corner] < depths[above]) {
                    depths[8 * cell + corner] = depths[above];
                    moved++;
                }
            }
        }
        return moved;
    }

    String describe(int cell) {
        return "(" + (position(cell, 0) + 1) + ", " + (position(cell, 1) + 1) + ", " + (position(cell, 2) + 1) + ")";
    }
}
