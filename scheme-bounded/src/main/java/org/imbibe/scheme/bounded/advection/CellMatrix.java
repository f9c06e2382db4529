package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** A matrix with a row for each cell and an entry for each of its neighbours, and the places of those entries. */
public final class CellMatrix {
    public final SparseMatrix matrix;
    public final int[] diagonal;

    /** For each of {@link Faces#sides}, the entry of the cell beyond it; -1 on the boundary. */
    public final int[] across;

    public CellMatrix(Mesh mesh) {
        Faces faces = mesh.faces();
        int[] first = faces.start();
        int[] start = new int[mesh.cells() + 1];
        int[] columns = new int[first[mesh.cells()] + mesh.cells()];
        diagonal = new int[mesh.cells()];
        across = new int[first[mesh.cells()]];
        for (int cell = 0; cell < diagonal.length; cell++) {
            int from = start[cell];
            int to = from;
            columns[to++] = cell;
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                int face = faces.sides()[k] >> 1;
                across[k] = face < faces.interior() ? faces.inner()[face] + faces.outer()[face] - cell : -1;
                columns[to++] = across[k] < 0 ? cell : across[k];
            }
            Arrays.sort(columns, from, to);
            int end = from + 1;
            for (int k = from + 1; k < to; k++) {
                if (columns[k] != columns[end - 1]) {
                    columns[end++] = columns[k];
                }
            }
            start[cell + 1] = end;
            diagonal[cell] = Arrays.binarySearch(columns, from, end, cell);
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                across[k] = across[k] < 0 ? -1 : Arrays.binarySearch(columns, from, end, across[k]);
            }
        }
        int entries = start[mesh.cells()];
        matrix = new SparseMatrix(mesh.halo(), start, Arrays.copyOf(columns, entries), new double[entries]);
    }
}
