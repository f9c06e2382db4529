package org.imbibe.discretization;

/** The entries of one sparse row while they are summed, spread over a dense array. For one thread. */
final class RowSums {
    final double[] sums;
    /** 1 for each column that has been added to. */
    final byte[] seen;

    /** Those columns, in the first {@link #count} places. */
    final int[] columns;

    int count;

    RowSums(int size) {
        sums = new double[size];
        seen = new byte[size];
        columns = new int[size + 1];
    }

    /** Takes no branch, since none could be predicted. */
    void add(int column, double amount) {
        sums[column] += amount;
        columns[count] = column;
        count += 1 - seen[column];
        seen[column] = 1;
    }

    /** Returns the sum in a column, and forgets it. */
    double take(int column) {
        double sum = sums[column];
        sums[column] = 0;
        seen[column] = 0;
        return sum;
    }
}
