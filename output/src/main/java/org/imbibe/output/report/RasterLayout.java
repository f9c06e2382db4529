package org.imbibe.output.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Grid;

/** Lays a regular lattice of points over a mesh that is too large for a page, and finds the cell at each. */
final class RasterLayout {
    private static final int MOST_ALONG_AN_AXIS = 2048;
    /** The page stretches a thin domain, so a thin axis gets at least this share of the points along the longest. */
    private static final double THINNEST = 0.25;

    private final int[] counts = {1, 1, 1};
    private final double[] origin = new double[3];
    private final double[] spacing = {1, 1, 1};
    private final int[] first = new int[3];
    private final int[] last = new int[3];
    private final double[] point = new double[3];
    private final int[] cells;

    private RasterLayout(GridExtent extent, int mostPoints) {
        int dimension = extent.low().length;
        double longest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            longest = Math.max(longest, extent.size(axis));
        }
        double along = MOST_ALONG_AN_AXIS;
        do {
            for (int axis = 0; axis < dimension; axis++) {
                double share = Math.max(THINNEST, extent.size(axis) / longest);
                counts[axis] = (int) Math.min(extent.finest()[axis], Math.ceil(along * share));
                spacing[axis] = extent.size(axis) / counts[axis];
                origin[axis] = extent.low()[axis] + spacing[axis] / 2;
            }
            along *= 0.98;
        } while ((long) counts[0] * counts[1] * counts[2] > Math.max(1, mostPoints));
        cells = new int[counts[0] * counts[1] * counts[2]];
        Arrays.fill(cells, -1);
    }

    static SampleLayout of(Grid grid, GridExtent extent, int mostPoints) {
        RasterLayout raster = new RasterLayout(extent, mostPoints);
        CellCursor box = new CellCursor(grid);
        for (int cell = 0; cell < grid.cells(); cell++) {
            box.moveTo(cell);
            raster.claim(box, cell);
        }
        int[] counts = raster.counts;
        return new SampleLayout(false, raster.cells, Map.of("raster", List.of(counts[0], counts[1], counts[2])), 0);
    }

    private void claim(CellCursor box, int cell) {
        for (int axis = 0; axis < 3; axis++) {
            first[axis] = Math.max(0, (int) Math.ceil((box.low(axis) - origin[axis]) / spacing[axis] - 1e-6));
            last[axis] = Math.min(
                    counts[axis] - 1, (int) Math.floor((box.high(axis) - origin[axis]) / spacing[axis] + 1e-6));
        }
        for (int k = first[2]; k <= last[2]; k++) {
            point[2] = origin[2] + k * spacing[2];
            for (int j = first[1]; j <= last[1]; j++) {
                point[1] = origin[1] + j * spacing[1];
                for (int i = first[0]; i <= last[0]; i++) {
                    point[0] = origin[0] + i * spacing[0];
                    if (box.contains(point)) {
                        cells[i + counts[0] * (j + counts[1] * k)] = cell;
                    }
                }
            }
        }
    }
}
