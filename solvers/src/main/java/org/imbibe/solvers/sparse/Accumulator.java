package org.imbibe.solvers.sparse;

/** A sparse row that is summed in a dense array. Adding has no branch, as none could be predicted. */
public final class Accumulator {
    private final double[] sums;
    private final byte[] used;
    private final int[] columns;
    private int size;

    /** Makes an empty row of some length. */
    public Accumulator(int length) {
        sums = new double[length];
        used = new byte[length];
        columns = new int[length + 1];
    }

    /** Returns the number of entries. */
    public int size() {
        return size;
    }

    /** Adds multiples of the entries from {@code from} up to {@code to}. */
    public void add(double factor, int[] column, double[] value, int from, int to) {
        int count = size;
        for (int k = from; k < to; k++) {
            int j = column[k];
            columns[count] = j;
            count += 1 - used[j];
            used[j] = 1;
            sums[j] += factor * value[k];
        }
        size = count;
    }

    /** Adds a multiple of row i of a matrix. */
    public void add(double factor, Csr matrix, int i) {
        add(factor, matrix.column(), matrix.value(), matrix.start()[i], matrix.end()[i]);
    }

    /** Adds the product of this row with a matrix to another row, and empties this one. */
    void drainProduct(Csr matrix, Accumulator product) {
        for (int k = 0; k < size; k++) {
            int j = columns[k];
            product.add(sums[j], matrix, j);
            sums[j] = 0;
            used[j] = 0;
        }
        size = 0;
    }

    /** Moves the entries to two arrays from {@code place} on, and returns where they end. */
    public int drain(int[] column, double[] value, int place) {
        for (int k = 0; k < size; k++) {
            int j = columns[k];
            column[place + k] = j;
            value[place + k] = sums[j];
            sums[j] = 0;
            used[j] = 0;
        }
        int end = place + size;
        size = 0;
        return end;
    }
}
