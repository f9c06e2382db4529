package org.imbibe.solvers.sparse;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;

/** Gathers the rows of a matrix whose pattern is not known beforehand. Each thread fills a builder of its own. */
public final class RowBuilder {
    private static final int GRAIN = 500;

    private final Accumulator row;
    private int[] column;
    private double[] value;
    private int size;

    /** The rule for one row. */
    @FunctionalInterface
    public interface Rule {
        /** Adds the entries of row i. The worker's number is an index into scratch storage. */
        void fill(int i, Accumulator row, int worker);
    }

    private RowBuilder(int columns, int capacity) {
        row = new Accumulator(columns);
        column = new int[capacity];
        value = new double[capacity];
    }

    /** Builds a matrix, for which {@code width} entries in a row are a first guess. */
    public static Csr build(int rows, int columns, double width, Workers workers, Rule rule) {
        RowBuilder[] builders = new RowBuilder[workers.count()];
        int[] owner = new int[rows];
        int[] start = new int[rows];
        int[] end = new int[rows];
        workers.split(rows, GRAIN, (from, to, worker) -> {
            if (builders[worker] == null) {
                builders[worker] = new RowBuilder(columns, (int) (width * Math.max(to - from, rows / builders.length)));
            }
            RowBuilder builder = builders[worker];
            for (int i = from; i < to; i++) {
                owner[i] = worker;
                start[i] = builder.size;
                rule.fill(i, builder.row, worker);
                end[i] = builder.finishRow();
            }
        });
        return join(columns, builders, owner, start, end);
    }

    private int finishRow() {
        if (size + row.size() > column.length) {
            column = Arrays.copyOf(column, size + size / 2 + row.size());
            value = Arrays.copyOf(value, column.length);
        }
        size = row.drain(column, value, size);
        return size;
    }

    /** Puts the builders' arrays end to end. Rows need not lie in order. */
    private static Csr join(int columns, RowBuilder[] builders, int[] owner, int[] start, int[] end) {
        int[] offset = new int[builders.length + 1];
        for (int b = 0; b < builders.length; b++) {
            offset[b + 1] = offset[b] + (builders[b] == null ? 0 : builders[b].size);
        }
        int total = offset[builders.length];
        if (builders[0] != null && builders[0].size == total) {
            return new Csr(start.length, columns, start, end, builders[0].column, builders[0].value);
        }
        int[] column = new int[total];
        double[] value = new double[total];
        for (int b = 0; b < builders.length; b++) {
            if (builders[b] != null) {
                System.arraycopy(builders[b].column, 0, column, offset[b], builders[b].size);
                System.arraycopy(builders[b].value, 0, value, offset[b], builders[b].size);
            }
        }
        for (int i = 0; i < owner.length; i++) {
            start[i] += offset[owner[i]];
            end[i] += offset[owner[i]];
        }
        return new Csr(start.length, columns, start, end, column, value);
    }
}
