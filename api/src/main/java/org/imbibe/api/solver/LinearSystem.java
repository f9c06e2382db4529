package org.imbibe.api.solver;

import org.jspecify.annotations.Nullable;

/**
 * A regular matrix, not always symmetric, in at most two blocks. For enriched Galerkin the first block holds the
 * continuous unknowns and the second the constants of the cells.
 *
 * @param matrix the whole matrix
 * @param split how many of this process's rows are in the first block; all of them if there is only one
 * @param surrogate a symmetric positive definite matrix on the same unknowns, close to the matrix in energy and with
 *     the constant as its smoothest mode, on which preconditioners are best built; null if there is none
 */
public record LinearSystem(
        SparseMatrix matrix, int split, @Nullable SparseMatrix surrogate) {
    /**
     * Describes a system of one block.
     *
     * @param matrix the matrix
     */
    public LinearSystem(SparseMatrix matrix) {
        this(matrix, matrix.rows(), null);
    }
}
