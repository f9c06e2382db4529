package org.imbibe.discretization;

/**
 * A dense matrix of an element's size, laid out for products with vectors. Columns of zeros are left out, and the others
 * are stored four at a time, so that a product holds four entries of the vector in registers while it runs down the rows.
 */
final class SmallMatrix {
    private static final int WIDTH = 4;

    private final int rows;
    private final int columns;
    private final int[] kept;
    private final double[][] strips;
    private int count;

    SmallMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        strips = new double[(columns + WIDTH - 1) / WIDTH][WIDTH * rows];
        kept = new int[WIDTH * strips.length];
    }

    /** Takes the entry of row i and column j from {@code first + i * down + j * across}. */
    void set(double[] entries, int first, int down, int across) {
        int used = 0;
        for (int j = 0; j < columns; j++) {
            double[] strip = strips[used / WIDTH];
            boolean any = false;
            for (int i = 0; i < rows; i++) {
                double entry = entries[first + i * down + j * across];
                strip[WIDTH * i + used % WIDTH] = entry;
                any |= entry != 0;
            }
            kept[used] = j;
            used += any ? 1 : 0;
        }
        for (; used == 0 || used % WIDTH != 0; used++) {
            kept[used] = 0;
            for (int i = 0; i < rows; i++) {
                strips[used / WIDTH][WIDTH * i + used % WIDTH] = 0;
            }
        }
        count = used / WIDTH;
    }

    /** Sets y = start + factor · A (x − base). The vectors begin at the given places, and the scalars count for every entry. */
    void multiply(double factor, double[] x, int from, double base, double start, double[] y, int to) {
        double[] strip = strips[0];
        double a = factor * (x[from + kept[0]] - base);
        double b = factor * (x[from + kept[1]] - base);
        double c = factor * (x[from + kept[2]] - base);
        double d = factor * (x[from + kept[3]] - base);
        for (int i = 0; i < rows; i++) {
            y[to + i] =
                    start + (a * strip[4 * i] + b * strip[4 * i + 1]) + (c * strip[4 * i + 2] + d * strip[4 * i + 3]);
        }
        add(1, factor, x, from, base, y, to);
    }

    /** Adds factor · A (x − base) to y. */
    void addProduct(double factor, double[] x, int from, double base, double[] y, int to) {
        add(0, factor, x, from, base, y, to);
    }

    private void add(int firstStrip, double factor, double[] x, int from, double base, double[] y, int to) {
        for (int k = firstStrip; k < count; k++) {
            double[] strip = strips[k];
            double a = factor * (x[from + kept[4 * k]] - base);
            double b = factor * (x[from + kept[4 * k + 1]] - base);
            double c = factor * (x[from + kept[4 * k + 2]] - base);
            double d = factor * (x[from + kept[4 * k + 3]] - base);
            for (int i = 0; i < rows; i++) {
                y[to + i] += (a * strip[4 * i] + b * strip[4 * i + 1]) + (c * strip[4 * i + 2] + d * strip[4 * i + 3]);
            }
        }
    }
}
