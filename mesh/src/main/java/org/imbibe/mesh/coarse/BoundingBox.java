package org.imbibe.mesh.coarse;

import java.util.Arrays;
import java.util.List;

/** The least box around some vertices. */
record BoundingBox(double[] low, double[] high) {
    static BoundingBox of(List<MeshElement> elements, double[] coordinates) {
        BoundingBox bounds = new BoundingBox(new double[3], new double[3]);
        Arrays.fill(bounds.low, Double.POSITIVE_INFINITY);
        Arrays.fill(bounds.high, Double.NEGATIVE_INFINITY);
        for (MeshElement element : elements) {
            for (int vertex : element.vertices()) {
                for (int axis = 0; axis < 3; axis++) {
                    bounds.low[axis] = Math.min(bounds.low[axis], coordinates[3 * vertex + axis]);
                    bounds.high[axis] = Math.max(bounds.high[axis], coordinates[3 * vertex + axis]);
                }
            }
        }
        return bounds;
    }

    double width(int axis) {
        return high[axis] - low[axis];
    }
}
