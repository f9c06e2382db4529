package org.imbibe.solvers.sparse;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;

/** Gathers the rows of a matrix whose pattern is not known beforehand. Each thread fills a builder of its own. */
public final class RowBuilder {
    private static final int GRAIN = 500;

    /** For each column, its last place in the arrays plus one. */
    private final int[] place;

    private int[] column;
    private double[] value;
    private int rowStart;
    private int size;

    /** The rule for one row. */
    @FunctionalInterface
    public interface Rule {
        /** Adds the entries of row i. */
        void fill(int i, RowBuilder row);
    }

    private RowBuilder(int columns, int capacity) {
        place = new int[columns];
        column = new int[capacity];
        value = new double[capacity];
    }

    /** Builds a matrix, for which {@code width} entries in a row are a first guess. */
    public static Csr build(int rows, int columns, int width, Workers workers, Rule rule) {
        RowBuilder[] builders = new RowBuilder[workers.count()];
        RowBuilder[] owner = new RowBuilder[rows];
        int[] source = new int[rows];
        int[] start = new int[rows + 1];
        workers.split(rows, GRAIN, (from, to, worker) -> {
            if (builders[worker] == null) {
                builders[worker] = new RowBuilder(columns, width * (to - from) + 1);
            }
            RowBuilder row = builders[worker];
            Arrays.fill(owner, from, to, row);
            for (int i = from; i < to; i++) {
                row.rowStart = row.size;
                rule.fill(i, row);
                source[i] = row.rowStart;
                start[i + 1] = row.size - row.rowStart;
            }
        });
        return join(columns, owner, source, start);
    }

    private static Csr join(int columns, RowBuilder[] owner, int[] source, int[] start) {
        int rows = owner.length;
        for (int i = 0; i < rows; i++) {
            start[i + 1] += start[i];
        }
        int[] column = new int[start[rows]];
        double[] value = new double[column.length];
        int first = 0;
        for (int i = 1; i <= rows; i++) {
            if (i == rows || owner[i] != owner[first] || source[i] - source[first] != start[i] - start[first]) {
                System.arraycopy(owner[first].column, source[first], column, start[first], start[i] - start[first]);
                System.arraycopy(owner[first].value, source[first], value, start[first], start[i] - start[first]);
                first = i;
            }
        }
        return Csr.packed(columns, start, column, value);
    }

    /** Adds to one entry of this row. */
    public void add(int j, double amount) {
        int k = place[j];
        if (k > rowStart) {
            value[k - 1] += amount;
            return;
        }
        if (size == column.length) {
            grow();
        }
        column[size] = j;
        value[size] = amount;
        place[j] = ++size;
    }

    private void grow() {
        column = Arrays.copyOf(column, size + size / 2 + 16);
        value = Arrays.copyOf(value, column.length);
    }

    /** Adds a multiple of row i of a matrix. */
    public void add(double factor, Csr matrix, int i) {
        int[] columns = matrix.column();
        double[] values = matrix.value();
        for (int k = matrix.start()[i], end = matrix.end()[i]; k < end; k++) {
            add(columns[k], factor * values[k]);
        }
    }

    /**
     * Finishes a row of positive entries: keeps the {@code most} largest of those that reach {@code share} of the
     * largest, and scales them to the given sum.
     */
    public void truncate(int most, double share, double sum) {
        for (int k = rowStart; k < size; k++) {
            place[column[k]] = 0;
        }
        int kept = rowStart;
        double total = 0;
        while (kept < size && kept < rowStart + most) {
            bringLargestTo(kept);
            if (value[kept] < share * value[rowStart]) {
                break;
            }
            total += value[kept++];
        }
        size = kept;
        for (int k = rowStart; k < size; k++) {
            value[k] *= sum / total;
        }
    }

    private void bringLargestTo(int first) {
        int best = first;
        for (int k = first + 1; k < size; k++) {
            if (value[k] > value[best]) {
                best = k;
            }
        }
        int j = column[best];
        double largest = value[best];
        column[best] = column[first];
        value[best] = value[first];
        column[first] = j;
        value[first] = largest;
    }
}
