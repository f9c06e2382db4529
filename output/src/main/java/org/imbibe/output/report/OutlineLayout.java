package org.imbibe.output.report;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.files.CollectiveIo;

/**
 * Describes every cell by its corners on a fine lattice. A cell is a code, the move of its corner 0 from that of the
 * cell before, and then the offsets of its other corners, unless the code says that they are as before. The code is the
 * number of corners, plus {@link #SAME_FORM} or {@link #RESTART}.
 */
final class OutlineLayout {
    private static final int SAME_FORM = 16;
    /** Corner 0 is measured from the origin: the first cell of a process. */
    private static final int RESTART = 32;

    private final Grid grid;
    private final GridExtent extent;
    private final int dimension;
    private final double[] lattice;
    private final PageData packing = new PageData();
    private final int[] anchor = new int[3];
    private final int[] corners = new int[24];
    private final int[] form = new int[24];

    private OutlineLayout(Grid grid, GridExtent extent) {
        this.grid = grid;
        this.extent = extent;
        dimension = grid.dimension();
        lattice = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            // A multiple of the narrowest width, so that equal boxes get equal forms.
            double finest = extent.finest()[axis];
            lattice[axis] = Math.min(1 << 24, finest * Math.max(16, Math.ceil(4096 / finest)));
        }
    }

    static SampleLayout of(Grid grid, GridExtent extent, Communicator communicator) {
        OutlineLayout outlines = new OutlineLayout(grid, extent);
        for (int cell = 0; cell < grid.cells(); cell++) {
            outlines.add(cell);
        }
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] share : CollectiveIo.gather(communicator, outlines.packing.bytes())) {
            all.writeBytes(share);
        }
        byte[] packed = PageData.deflate(all.toByteArray());
        return new SampleLayout(
                true,
                ownCells(grid, communicator),
                PageData.object("lattice", outlines.lattice, "outlines", packed),
                (int) communicator.max(packed.length));
    }

    private static int[] ownCells(Grid grid, Communicator communicator) {
        double[] counts = new double[communicator.size()];
        counts[communicator.rank()] = grid.cells();
        communicator.sum(counts);
        int first = 0;
        int total = 0;
        for (int rank = 0; rank < counts.length; rank++) {
            first = rank == communicator.rank() ? total : first;
            total += (int) counts[rank];
        }
        int[] cells = new int[total];
        Arrays.fill(cells, -1);
        for (int cell = 0; cell < grid.cells(); cell++) {
            cells[first + cell] = cell;
        }
        return cells;
    }

    private void add(int cell) {
        int count = grid.shape(cell).vertices();
        int length = count * dimension;
        for (int corner = 0; corner < count; corner++) {
            int vertex = grid.vertex(cell, corner);
            for (int axis = 0; axis < dimension; axis++) {
                double fraction = (grid.coordinate(vertex, axis) - extent.low()[axis]) / extent.size(axis);
                corners[corner * dimension + axis] =
                        (int) (fraction * lattice[axis] + 0.5) - (corner == 0 ? 0 : corners[axis]);
            }
        }
        boolean same = cell > 0 && Arrays.equals(corners, dimension, length, form, dimension, length);
        packing.add(count + (cell == 0 ? RESTART : same ? SAME_FORM : 0));
        for (int axis = 0; axis < dimension; axis++) {
            packing.add(corners[axis] - anchor[axis]);
            anchor[axis] = corners[axis];
        }
        for (int i = dimension; i < length && !same; i++) {
            packing.add(corners[i]);
            form[i] = corners[i];
        }
    }
}
