package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import org.imbibe.api.solver.SparseMatrix;

/** Where the entries lie in a matrix with a row for each cell and a column for each of its neighbours. */
final class CellPattern {
    /** The entry on each cell's diagonal, and for each of its sides, or -1 on the boundary. */
    final int[] diagonal;

    final int[] entryOfSide;
    private final TwoPointNetwork network;
    private final int[] start;
    private final int[] columns;

    CellPattern(TwoPointNetwork network) {
        this.network = network;
        diagonal = new int[network.cells];
        entryOfSide = new int[network.faces.start()[network.cells]];
        int[] first = network.faces.start();
        int[] sides = network.faces.sides();
        start = new int[network.cells + 1];
        int[] column = new int[network.cells + entryOfSide.length];
        for (int cell = 0; cell < network.cells; cell++) {
            int end = start[cell];
            column[end++] = cell;
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                if (sides[k] >> 1 < network.faces.interior()) {
                    column[end++] = network.across(sides[k]);
                }
            }
            Arrays.sort(column, start[cell], end);
            int kept = start[cell] + 1;
            for (int k = kept; k < end; k++) {
                if (column[k] != column[kept - 1]) {
                    column[kept++] = column[k];
                }
            }
            start[cell + 1] = kept;
            diagonal[cell] = Arrays.binarySearch(column, start[cell], kept, cell);
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                entryOfSide[k] = sides[k] >> 1 < network.faces.interior()
                        ? Arrays.binarySearch(column, start[cell], kept, network.across(sides[k]))
                        : -1;
            }
        }

        columns = Arrays.copyOf(column, start[network.cells]);
    }

    /** Returns a new matrix of zeros. */
    SparseMatrix matrix() {
        return new SparseMatrix(network.mesh.halo(), start, columns, new double[columns.length]);
    }
}
