package org.imbibe.distributed;

import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.solver.SparseMatrix;

/**
 * A square block of a distributed matrix, numbered consecutively over all processes as hypre wants it.
 *
 * @param first the first of this process's rows in the matrix
 * @param rows how many it has
 * @param offset the global number of the first
 * @param global for each column of the matrix its global number, or −1 outside the block
 */
record HypreBlock(SparseMatrix matrix, int first, int rows, int offset, int[] global) {
    /** Numbers the unknowns from {@code first} up to {@code last}. All processes call this together. */
    static HypreBlock of(SparseMatrix matrix, int first, int last) {
        Communicator processes = matrix.halo().communicator();
        double[] counts = new double[processes.size()];
        counts[processes.rank()] = last - first;
        processes.sum(counts);
        if (Arrays.stream(counts).sum() > Integer.MAX_VALUE) {
            throw new InputException("solver", "hypre takes at most 2,147,483,647 unknowns in a block.");
        }
        int offset = (int) Arrays.stream(counts, 0, processes.rank()).sum();
        double[] numbers = new double[matrix.columns()];
        Arrays.setAll(numbers, j -> j >= first && j < last ? offset + j - first : -1);
        matrix.halo().share(numbers);
        int[] global = new int[numbers.length];
        Arrays.setAll(global, j -> (int) numbers[j]);
        return new HypreBlock(matrix, first, last - first, offset, global);
    }

    /** Counts for each row the block's entries in the columns from {@code from} up to {@code to}. */
    int[] lengths(int from, int to) {
        int[] lengths = new int[rows];
        for (int i = 0; i < rows; i++) {
            for (int k = matrix.start()[first + i]; k < matrix.start()[first + i + 1]; k++) {
                int j = matrix.column()[k];
                lengths[i] += j >= from && j < to && global[j] >= 0 ? 1 : 0;
            }
        }
        return lengths;
    }

    /** Appends the entries of a row, with the diagonal first, and returns the new size. */
    int append(int i, int[] columns, double[] values, int size) {
        int end = size;
        for (int k = matrix.start()[first + i]; k < matrix.start()[first + i + 1]; k++) {
            int j = global[matrix.column()[k]];
            if (j >= 0) {
                int place = j == offset + i ? size : end;
                columns[end] = columns[size];
                values[end++] = values[size];
                columns[place] = j;
                values[place] = matrix.value()[k];
            }
        }
        return end;
    }
}
