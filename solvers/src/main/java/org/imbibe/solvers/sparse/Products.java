package org.imbibe.solvers.sparse;

import org.imbibe.api.parallel.Workers;

/** Products of sparse matrices. */
public final class Products {
    private static final int GRAIN = 500;

    private Products() {}

    /** Returns A B. */
    public static Csr multiply(Csr a, Csr b, Workers workers) {
        int width = 4 + 2 * (b.entries() / Math.max(1, b.rows())) + a.entries() / Math.max(1, 2 * a.rows());
        return RowBuilder.build(a.rows(), b.columns(), width, workers, (i, row) -> {
            for (int k = a.start()[i]; k < a.end()[i]; k++) {
                row.add(a.value()[k], b, a.column()[k]);
            }
        });
    }

    /** Overwrites the values of a matrix that has the pattern of A B with those of A B. */
    public static void multiplyInto(Csr a, Csr b, Csr product, Workers workers) {
        workers.split(a.rows(), GRAIN, (from, to, worker) -> {
            double[] sums = new double[b.columns()];
            for (int i = from; i < to; i++) {
                accumulate(a, i, b, sums);
                gather(sums, product, i);
            }
        });
    }

    private static void accumulate(Csr a, int i, Csr b, double[] sums) {
        int[] column = b.column();
        double[] value = b.value();
        for (int k = a.start()[i], last = a.end()[i]; k < last; k++) {
            int j = a.column()[k];
            double factor = a.value()[k];
            for (int l = b.start()[j], end = b.end()[j]; l < end; l++) {
                sums[column[l]] += factor * value[l];
            }
        }
    }

    private static void gather(double[] sums, Csr product, int i) {
        int[] column = product.column();
        double[] value = product.value();
        for (int k = product.start()[i], end = product.end()[i]; k < end; k++) {
            value[k] = sums[column[k]];
            sums[column[k]] = 0;
        }
    }
}
