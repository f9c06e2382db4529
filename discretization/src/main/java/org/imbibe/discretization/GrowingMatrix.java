package org.imbibe.discretization;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;

/**
 * Compressed rows that learn their pattern from what is added to them. An entry outside the pattern waits beside its
 * row until {@link #compress}. Threads may add to different rows at once.
 */
final class GrowingMatrix {
    private static final int GRAIN = 2048;

    private final int rows;
    private final int[] waiting;
    private final int[][] waitingColumns;
    private final double[][] waitingValues;
    /** The place of each row's diagonal, or -1. */
    private final int[] diagonal;

    /** Where the entries of each row end. Before the first {@link #compress}, there may be room behind them. */
    private final int[] end;

    private int[] start;
    private boolean reserved;
    private int[] column = new int[0];
    private double[] value = new double[0];

    /** Rows from {@code rows} to {@code size} belong to other processes, and always wait. */
    GrowingMatrix(int rows, int size) {
        this.rows = rows;
        start = new int[size + 1];
        end = new int[size];
        diagonal = new int[size];
        Arrays.fill(diagonal, -1);
        waiting = new int[size];
        waitingColumns = new int[size][];
        waitingValues = new double[size][];
    }

    /** Makes room in the rows of an empty matrix, so that few entries have to wait. */
    void reserve(IntUnaryOperator width) {
        for (int row = 0; row < end.length; row++) {
            end[row] = start[row];
            start[row + 1] = Math.addExact(start[row], row < rows ? width.applyAsInt(row) : 0);
        }
        column = new int[start[rows]];
        value = new double[column.length];
        reserved = column.length > 0;
    }

    void clear(Workers workers) {
        workers.split(value.length, 32 * GRAIN, (from, to, worker) -> Arrays.fill(value, from, to, 0));
    }

    void add(int row, int col, double amount) {
        int[] columns = column;
        int last = end[row];
        for (int k = start[row]; k < last; k++) {
            if (columns[k] == col) {
                value[k] += amount;
                return;
            }
        }
        if (last < start[row + 1]) {
            columns[last] = col;
            value[last] = amount;
            end[row]++;
        } else {
            defer(row, col, amount);
        }
    }

    /** Moves some sums into a row. Zeros among them join the pattern only if the row has none yet. */
    void add(int row, RowSums sums) {
        int left = sums.count;
        for (int k = start[row], last = end[row]; k < last; k++) {
            left -= sums.seen[column[k]];
            value[k] += sums.take(column[k]);
        }
        if (left > 0 && start[row] == end[row] && waiting[row] == 0) {
            int[] columns = Arrays.copyOf(sums.columns, left);
            double[] values = new double[left];
            for (int k = 0; k < left; k++) {
                values[k] = sums.take(columns[k]);
            }
            waitingColumns[row] = columns;
            waitingValues[row] = values;
            waiting[row] = left;
        } else if (left > 0) {
            for (int k = 0; k < sums.count; k++) {
                double amount = sums.take(sums.columns[k]);
                if (amount != 0) {
                    add(row, sums.columns[k], amount);
                }
            }
        }
        sums.count = 0;
    }

    /** Adds to a row's diagonal what it takes from another entry. */
    void shift(int row, int col, double amount) {
        if (diagonal[row] < 0) {
            add(row, row, amount);
        } else {
            value[diagonal[row]] += amount;
        }
        add(row, col, -amount);
    }

    private void defer(int row, int col, double amount) {
        int count = waiting[row];
        if (waitingColumns[row] == null) {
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

    /** Takes the new entries into the pattern, and tells whether there were any. */
    boolean compress(Workers workers) {
        int added = 0;
        for (int row = 0; row < rows; row++) {
            added += waiting[row];
        }
        if (added == 0 && !reserved) {
            return false;
        }
        int[] starts = new int[start.length];
        for (int row = 0; row < end.length; row++) {
            starts[row + 1] = starts[row] + (row < rows ? end[row] - start[row] + waiting[row] : 0);
        }
        int[] columns = new int[starts[rows]];
        double[] values = new double[columns.length];
        workers.split(rows, GRAIN, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                int place = sortInto(columns, values, starts[row], starts[row], column, value, start[row], end[row]);
                sortInto(columns, values, starts[row], place, waitingColumns[row], waitingValues[row], 0, waiting[row]);
            }
        });
        Arrays.fill(waiting, 0);
        Arrays.fill(waitingColumns, null);
        Arrays.fill(waitingValues, null);
        start = starts;
        column = columns;
        value = values;
        reserved = false;
        index(workers);
        return true;
    }

    /** Inserts some entries into the sorted ones from {@code first} up to {@code last}, and returns their new end. */
    private static int sortInto(
            int[] columns,
            double[] values,
            int first,
            int last,
            int[] newColumns,
            double[] newValues,
            int from,
            int to) {
        for (int k = from; k < to; k++) {
            int place = last + k - from;
            for (; place > first && columns[place - 1] > newColumns[k]; place--) {
                columns[place] = columns[place - 1];
                values[place] = values[place - 1];
            }
            columns[place] = newColumns[k];
            values[place] = newValues[k];
        }
        return last + to - from;
    }

    /** Drops the zeros beside the diagonal if they fill a good part of the pattern, and tells whether it did. */
    boolean prune(Workers workers) {
        double zeros = Loops.sums(workers, value.length, (from, to) -> {
            int count = 0;
            for (int k = from; k < to; k++) {
                count += value[k] == 0 ? 1 : 0;
            }
            return new double[] {count};
        })[0];
        if (zeros <= rows + value.length / 4.0) {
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
        index(workers);
        return true;
    }

    private void index(Workers workers) {
        System.arraycopy(start, 1, end, 0, end.length);
        workers.split(rows, GRAIN, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                diagonal[row] = Math.max(-1, Arrays.binarySearch(column, start[row], end[row], row));
            }
        });
    }

    /** Returns whether nothing has been added or reserved. */
    boolean untouched() {
        return isEmpty() && Arrays.stream(waiting).allMatch(count -> count == 0);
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
