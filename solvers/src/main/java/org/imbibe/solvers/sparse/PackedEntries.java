package org.imbibe.solvers.sparse;

import java.util.Arrays;

/**
 * Single-precision matrix entries in groups of four that share a row, padded with zeros. Rows in multigrid are short and uneven, so a
 * loop over each would spend its time on mispredicted branches; a product with quads is one flat loop.
 */
public final class PackedEntries {
    /** The entries in a group. */
    public static final int WIDTH = 4;

    private int[] row;
    private int[] column;
    private float[] value;
    private int size;

    /** Makes an empty list with room for a number of quads. */
    public PackedEntries(int capacity) {
        row = new int[capacity];
        column = new int[WIDTH * capacity];
        value = new float[WIDTH * capacity];
    }

    /**
     * Appends as part of row i a multiple of the entries {@code base + b} of a matrix, for each bit b that is set in a
     * mask. Returns what rounding took from their sum.
     */
    public double append(int i, Csr matrix, int base, long mask, double factor) {
        int[] columns = matrix.column();
        double[] values = matrix.value();
        double lost = 0;
        long rest = mask;
        while (rest != 0) {
            // Padding repeats the first column of its quad.
            int first = base + Long.numberOfTrailingZeros(rest);
            for (int place = open(i), n = 0; n < WIDTH; n++) {
                long present = (rest | -rest) >> 63;
                int k = first + (base + Long.numberOfTrailingZeros(rest) - first & (int) present);
                double entry = Double.longBitsToDouble(Double.doubleToRawLongBits(factor * values[k]) & present);
                column[place + n] = columns[k];
                value[place + n] = (float) entry;
                lost += entry - (float) entry;
                rest &= rest - 1;
            }
        }
        return lost;
    }

    /** Begins a quad, and returns the place of its first entry. */
    private int open(int i) {
        if (size == row.length) {
            resize(size + size / 2 + 16);
        }
        row[size] = i;
        return WIDTH * size++;
    }

    /** Appends a whole row of a matrix. */
    public void append(int i, Csr matrix) {
        for (int base = matrix.start()[i], end = matrix.end()[i]; base < end; base += Long.SIZE) {
            append(i, matrix, base, -1L >>> Math.max(0, base + Long.SIZE - end), 1);
        }
    }

    /** Removes all entries, and keeps their room. */
    public void clear() {
        size = 0;
    }

    /** Gives back unused room. */
    public void trim() {
        if (size < row.length - row.length / 16) {
            resize(size);
        }
    }

    private void resize(int capacity) {
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, WIDTH * capacity);
        value = Arrays.copyOf(value, WIDTH * capacity);
    }

    /** Adds A x to y, quad by quad. If both are one array, this is a triangular solve. */
    public void addProduct(double[] x, double[] y) {
        run(0, size, 1, x, y);
    }

    /** The same from the last quad to the first. */
    public void addProductBackward(double[] x, double[] y) {
        run(size - 1, size, -1, x, y);
    }

    private void run(int first, int count, int step, double[] x, double[] y) {
        int[] rows = row;
        int[] columns = column;
        float[] values = value;
        for (int n = 0, q = first; n < count; n++, q += step) {
            int k = WIDTH * q;
            y[rows[q]] += (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
                    + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
        }
    }
}
