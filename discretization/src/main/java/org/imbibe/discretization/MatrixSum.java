package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The sum of two matrices whose columns ascend. */
final class MatrixSum {
    private static final int GRAIN = 2048;

    private MatrixSum() {}

    /** Returns a matrix of zeros that has the entries of both. */
    static SparseMatrix pattern(SparseMatrix a, SparseMatrix b, Workers workers) {
        int[] start = new int[a.rows() + 1];
        workers.split(a.rows(), GRAIN, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                start[row + 1] = merge(a, b, row, null, 0);
            }
        });
        for (int row = 0; row < a.rows(); row++) {
            start[row + 1] += start[row];
        }
        int[] column = new int[start[a.rows()]];
        workers.split(a.rows(), GRAIN, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                merge(a, b, row, column, start[row]);
            }
        });
        return new SparseMatrix(a.halo(), start, column, new double[column.length]);
    }

    /** Sets the values of a {@link #pattern}. */
    static void fill(SparseMatrix a, SparseMatrix b, SparseMatrix sum, Workers workers) {
        workers.split(a.rows(), GRAIN, (from, to, worker) -> {
            Arrays.fill(sum.value(), sum.start()[from], sum.start()[to], 0);
            for (int row = from; row < to; row++) {
                add(a, row, sum);
                add(b, row, sum);
            }
        });
    }

    /** Counts the columns that a row has in either matrix, and writes them down if there is somewhere to. */
    private static int merge(SparseMatrix a, SparseMatrix b, int row, int @Nullable [] column, int first) {
        int count = 0;
        int i = a.start()[row];
        int j = b.start()[row];
        while (i < a.start()[row + 1] || j < b.start()[row + 1]) {
            int ofA = i < a.start()[row + 1] ? a.column()[i] : Integer.MAX_VALUE;
            int ofB = j < b.start()[row + 1] ? b.column()[j] : Integer.MAX_VALUE;
            if (column != null) {
                column[first + count] = Math.min(ofA, ofB);
            }
            count++;
            i += ofA <= ofB ? 1 : 0;
            j += ofB <= ofA ? 1 : 0;
        }
        return count;
    }

    private static void add(SparseMatrix part, int row, SparseMatrix sum) {
        int place = sum.start()[row];
        for (int k = part.start()[row]; k < part.start()[row + 1]; k++) {
            while (sum.column()[place] != part.column()[k]) {
                place++;
            }
            sum.value()[place] += part.value()[k];
        }
    }
}
