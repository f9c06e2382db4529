package org.imbibe.api.solver;

import org.jspecify.annotations.Nullable;

/**
 * A regular matrix, not always symmetric, in at most two blocks. For enriched Galerkin the first block holds the
 * continuous unknowns and the second the constants of the cells.
 *
 * @param matrix the whole matrix
 * @param split how many of this process's rows are in the first block; all of them if there is only one
 * @param schur a sparse stand-in for the Schur complement on the second block, in that block's own numbering, which
 *     preconditioners should prefer to the block itself; null if the block will do
 */
public record LinearSystem(
        SparseMatrix matrix, int split, @Nullable SparseMatrix schur) {
    /**
     * Describes a system of one block.
     *
     * @param matrix the matrix
     */
    public LinearSystem(SparseMatrix matrix) {
        this(matrix, matrix.rows(), null);
    }
}
