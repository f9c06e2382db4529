package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.SparseMatrix;

/**
 * Compressed rows that learn their pattern from what is added to them. An entry outside the pattern waits beside its
 * row until {@link #compress}. Threads may add to different rows at once.
 */
final class GrowingMatrix {
    private final int rows;
    private final int[] waiting;
    private final int[][] waitingColumns;
    private final double[][] waitingValues;
    /** The place of each row's diagonal, or -1. */
    private final int[] diagonal;

    private int[] start;
    private int[] column = new int[0];
    private double[] value = new double[0];

    /** Rows from {@code rows} to {@code size} belong to other processes, and always wait. */
    GrowingMatrix(int rows, int size) {
        this.rows = rows;
        start = new int[size + 1];
        diagonal = new int[size];
        Arrays.fill(diagonal, -1);
        waiting = new int[size];
        waitingColumns = new int[size][];
        waitingValues = new double[size][];
    }

    void clear() {
        Arrays.fill(value, 0);
    }

    void add(int row, int col, double amount) {
        int[] columns = column;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            if (columns[k] == col) {
                value[k] += amount;
                return;
            }
        }
        defer(row, col, amount);
    }

    /** Adds to a row's diagonal what it takes from another entry. */
    void shift(int row, int col, double amount) {
        if (diagonal[row] < 0) {
            defer(row, row, amount);
        } else {
            value[diagonal[row]] += amount;
        }
        add(row, col, -amount);
    }

    private void defer(int row, int col, double amount) {
        int count = waiting[row];
        if (count == 0) {
            waitingColumns[row] = new int[10];
            waitingValues[row] = new double[10];
        }
        int[] columns = waitingColumns[row];
        for (int k = 0; k < count; k++) {
            if (columns[k] == col) {
                waitingValues[row][k] += amount;
                return;
            }
        }
        if (count == columns.length) {
            waitingColumns[row] = Arrays.copyOf(columns, 2 * count);
            waitingValues[row] = Arrays.copyOf(waitingValues[row], 2 * count);
        }
        waitingColumns[row][count] = col;
        waitingValues[row][count] = amount;
        waiting[row]++;
    }

    /** Hands over, and forgets, the entries in other processes' rows. */
    void drainGhostRows(Entries target) {
        for (int row = rows; row < waiting.length; row++) {
            for (int k = 0; k < waiting[row]; k++) {
                target.add(row, waitingColumns[row][k], waitingValues[row][k]);
            }
            waiting[row] = 0;
        }
    }

    /** Takes the waiting entries into the pattern, and tells whether there were any. */
    boolean compress() {
        int added = 0;
        for (int row = 0; row < rows; row++) {
            added += waiting[row];
        }
        if (added == 0) {
            return false;
        }
        int[] starts = new int[start.length];
        int[] columns = new int[column.length + added];
        double[] values = new double[columns.length];
        for (int row = 0; row < rows; row++) {
            int kept = start[row + 1] - start[row];
            System.arraycopy(column, start[row], columns, starts[row], kept);
            System.arraycopy(value, start[row], values, starts[row], kept);
            int end = starts[row] + kept;
            for (int k = 0; k < waiting[row]; k++, end++) {
                int place = end;
                for (; place > starts[row] && columns[place - 1] > waitingColumns[row][k]; place--) {
                    columns[place] = columns[place - 1];
                    values[place] = values[place - 1];
                }
                columns[place] = waitingColumns[row][k];
                values[place] = waitingValues[row][k];
            }
            starts[row + 1] = end;
        }
        Arrays.fill(starts, rows, starts.length, columns.length);
        Arrays.fill(waiting, 0);
        Arrays.fill(waitingColumns, null);
        Arrays.fill(waitingValues, null);
        start = starts;
        column = columns;
        value = values;
        findDiagonals();
        return true;
    }

    /** Drops the zeros beside the diagonal if they fill a good part of the pattern, and tells whether it did. */
    boolean prune() {
        int zeros = 0;
        for (double entry : value) {
            zeros += entry == 0 ? 1 : 0;
        }
        if (zeros <= rows + value.length / 4) {
            return false;
        }
        // Solvers may still hold the old arrays.
        int[] columns = new int[column.length];
        double[] values = new double[column.length];
        int kept = 0;
        for (int row = 0, k = 0; row < rows; row++) {
            for (; k < start[row + 1]; k++) {
                if (value[k] != 0 || column[k] == row) {
                    columns[kept] = column[k];
                    values[kept++] = value[k];
                }
            }
            start[row + 1] = kept;
        }
        Arrays.fill(start, rows, start.length, kept);
        column = Arrays.copyOf(columns, kept);
        value = Arrays.copyOf(values, kept);
        findDiagonals();
        return true;
    }

    private void findDiagonals() {
        for (int row = 0; row < rows; row++) {
            diagonal[row] = Math.max(-1, Arrays.binarySearch(column, start[row], start[row + 1], row));
        }
    }

    boolean isEmpty() {
        return column.length == 0;
    }

    /** Returns a view of the values, with a pattern of its own so that solvers see it as new. */
    SparseMatrix view(Halo halo) {
        column = column.clone();
        return new SparseMatrix(halo, Arrays.copyOf(start, rows + 1), column, value);
    }

    /** Takes entries of a matrix. */
    @FunctionalInterface
    interface Entries {
        void add(int row, int column, double value);
    }
}
