package org.imbibe.readers.fields;

import org.imbibe.api.Domain;

/** Values on a regular grid over the domain's bounding box, in the order of a deck: layers run from the top down. */
final class Raster {
    /** A point on a line between two cells goes to the same one whatever the round-off. */
    private static final double NUDGE = 1e-9;

    private final double[] values;
    private final int[] cells = {1, 1, 1};
    private final int[] stride = new int[3];
    private final double[] low = new double[3];
    private final double[] cellsPerMetre = new double[3];
    private final int origin;

    Raster(double[] values, int[] shape, Domain domain) {
        this.values = values;
        int[] strides = {1, shape[0], -shape[0] * shape[1]};
        origin = (shape[2] - 1) * shape[0] * shape[1];
        int dropped = droppedAxis(shape, domain);
        for (int axis = 0; axis < domain.dimension(); axis++) {
            int source = axis < dropped ? axis : axis + 1;
            cells[axis] = shape[source];
            stride[axis] = strides[source];
            low[axis] = domain.low(axis);
            cellsPerMetre[axis] = cells[axis] / (domain.high(axis) - low[axis]);
        }
    }

    /** In 2D the shape has an axis of one cell, and the last such axis is dropped. In 3D this is 3. */
    static int droppedAxis(int[] shape, Domain domain) {
        return domain.dimension() == 3 ? 3 : shape[2] == 1 ? 2 : shape[1] == 1 ? 1 : 0;
    }

    double at(double x, double y, double z) {
        return values[origin + offset(0, x) + offset(1, y) + offset(2, z)];
    }

    private int offset(int axis, double coordinate) {
        int cell = (int) ((coordinate - low[axis]) * cellsPerMetre[axis] + NUDGE);
        return stride[axis] * Math.max(0, Math.min(cells[axis] - 1, cell));
    }
}
