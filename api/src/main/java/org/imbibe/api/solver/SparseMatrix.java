package org.imbibe.api.solver;

import org.imbibe.api.parallel.Halo;

/**
 * A matrix in compressed rows, with ascending columns in each row. Solvers only read the arrays. The rows are those that
 * this process owns, and the columns include its ghosts.
 *
 * @param halo the numbering of the unknowns
 * @param start where each row begins in the other arrays, and lastly where the last row ends
 * @param column the column of each entry
 * @param value the value of each entry
 */
public record SparseMatrix(Halo halo, int[] start, int[] column, double[] value) {
    /** {@return the number of rows} */
    public int rows() {
        return halo.owned();
    }

    /** {@return the number of columns, which is the length of every vector} */
    public int columns() {
        return halo.size();
    }
}
