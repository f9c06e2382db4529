package org.imbibe.solvers.sparse;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;

/**
 * Compressed rows in any column order. Each row has its own end, so that a block can share the arrays of a larger
 * matrix.
 */
public record Csr(int rows, int columns, int[] start, int[] end, int[] column, double[] value) {
    /** The fewest rows that are worth a thread in a product with a vector. */
    public static final int GRAIN = 2000;

    /** Wraps rows that follow one another without gaps. */
    public static Csr packed(int columns, int[] start, int[] column, double[] value) {
        return new Csr(start.length - 1, columns, start, Arrays.copyOfRange(start, 1, start.length), column, value);
    }

    /** Views the rows from {@code first} up to {@code last}. */
    public static Csr view(SparseMatrix matrix, int first, int last) {
        int[] start = first == 0 ? matrix.start() : Arrays.copyOfRange(matrix.start(), first, last);
        int[] end = Arrays.copyOfRange(matrix.start(), first + 1, last + 1);
        return new Csr(end.length, matrix.columns(), start, end, matrix.column(), matrix.value());
    }

    /** Views the columns below {@code count} of a matrix with ascending columns. */
    public Csr leading(int count) {
        if (count == columns) {
            return this;
        }
        int[] last = end.clone();
        for (int i = 0; i < rows; i++) {
            while (last[i] > start[i] && column[last[i] - 1] >= count) {
                last[i]--;
            }
        }
        return new Csr(rows, count, start, last, column, value);
    }

    /** Views a matrix with ascending columns without those of ghosts. */
    public Csr square() {
        return leading(rows);
    }

    /** Returns the same pattern with other values. */
    public Csr with(double[] values) {
        return new Csr(rows, columns, start, end, column, values);
    }

    /** Counts the entries of the rows from {@code first} up to {@code last}. */
    public int entries(int first, int last) {
        int count = 0;
        for (int i = first; i < last; i++) {
            count += end[i] - start[i];
        }
        return count;
    }

    /** Counts all entries. */
    public int entries() {
        return entries(0, rows);
    }

    /** Returns one entry, or 0 if the pattern lacks it. */
    public double get(int i, int j) {
        for (int k = start[i]; k < end[i]; k++) {
            if (column[k] == j) {
                return value[k];
            }
        }
        return 0;
    }

    /** Returns the diagonal, followed by a zero for each ghost. */
    public double[] diagonal(Workers workers) {
        double[] diagonal = new double[columns];
        workers.split(rows, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                diagonal[i] = get(i, i);
            }
        });
        return diagonal;
    }

    /** Returns the product of one row with a vector. */
    public double dot(int i, double[] x) {
        double sum = 0;
        for (int k = start[i], last = end[i]; k < last; k++) {
            sum += value[k] * x[column[k]];
        }
        return sum;
    }

    /** Sets y = A x. */
    public void multiply(double[] x, double[] y, Workers workers) {
        multiplyAdd(1, x, 0, y, workers);
    }

    /** Sets y = α A x + β y. With β = 0, y is not read. */
    public void multiplyAdd(double alpha, double[] x, double beta, double[] y, Workers workers) {
        workers.split(rows, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                y[i] = alpha * dot(i, x) + (beta == 0 ? 0 : beta * y[i]);
            }
        });
    }

    /** Returns the transpose, with ascending columns. */
    public Csr transpose() {
        int[] first = new int[columns + 1];
        for (int i = 0; i < rows; i++) {
            countColumns(i, first);
        }
        for (int j = 0; j < columns; j++) {
            first[j + 1] += first[j];
        }
        int count = first[columns];
        Csr result = new Csr(columns, rows, first, Arrays.copyOf(first, columns), new int[count], new double[count]);
        for (int i = 0; i < rows; i++) {
            scatter(i, result);
        }
        return result;
    }

    private void countColumns(int i, int[] counts) {
        for (int k = start[i]; k < end[i]; k++) {
            counts[column[k] + 1]++;
        }
    }

    private void scatter(int i, Csr transpose) {
        for (int k = start[i]; k < end[i]; k++) {
            int place = transpose.end[column[k]]++;
            transpose.column[place] = i;
            transpose.value[place] = value[k];
        }
    }

    /** Returns the matrix with its unknowns renumbered so that {@code order[i]} becomes i, and ascending columns. */
    public Csr permute(int[] order) {
        return rowsIn(order).transpose().rowsIn(order).transpose();
    }

    private Csr rowsIn(int[] order) {
        int[] first = new int[rows];
        int[] last = new int[rows];
        for (int i = 0; i < rows; i++) {
            first[i] = start[order[i]];
            last[i] = end[order[i]];
        }
        return new Csr(rows, columns, first, last, column, value);
    }
}
