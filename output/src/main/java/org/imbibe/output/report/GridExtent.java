package org.imbibe.output.report;

import java.util.Arrays;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Communicator;

/**
 * The box around all cells of all processes.
 *
 * @param finest along each axis, how many of the narrowest cell would span the box
 */
record GridExtent(double[] low, double[] high, double[] finest) {
    static GridExtent of(Grid grid, Communicator communicator) {
        int dimension = grid.dimension();
        // Along each axis: minus the lowest coordinate, the highest, and minus the least width.
        double[] greatest = new double[3 * dimension];
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        CellCursor box = new CellCursor(grid);
        for (int cell = 0; cell < grid.cells(); cell++) {
            box.moveTo(cell);
            for (int axis = 0; axis < dimension; axis++) {
                greatest[3 * axis] = Math.max(greatest[3 * axis], -box.low(axis));
                greatest[3 * axis + 1] = Math.max(greatest[3 * axis + 1], box.high(axis));
                greatest[3 * axis + 2] = Math.max(greatest[3 * axis + 2], box.low(axis) - box.high(axis));
            }
        }
        communicator.max(greatest);
        GridExtent extent = new GridExtent(new double[dimension], new double[dimension], new double[dimension]);
        for (int axis = 0; axis < dimension; axis++) {
            extent.low[axis] = -greatest[3 * axis];
            extent.high[axis] = greatest[3 * axis + 1];
            extent.finest[axis] = Math.max(1, Math.rint(extent.size(axis) / -greatest[3 * axis + 2]));
        }
        return extent;
    }

    double size(int axis) {
        return high[axis] - low[axis];
    }
}
