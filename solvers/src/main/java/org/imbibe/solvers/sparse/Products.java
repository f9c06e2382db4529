package org.imbibe.solvers.sparse;

import org.imbibe.api.parallel.Workers;

/** Products of sparse matrices. */
public final class Products {
    private Products() {}

    /** Returns R A P. Each row of R A is used at once and never stored. */
    public static Csr galerkin(Csr restriction, Csr matrix, Csr interpolation, Workers workers) {
        Accumulator[] fine = new Accumulator[workers.count()];
        double width = 3.0 * matrix.entries() / (matrix.rows() + 1);
        return RowBuilder.build(restriction.rows(), interpolation.columns(), width, workers, (i, row, worker) -> {
            if (fine[worker] == null) {
                fine[worker] = new Accumulator(matrix.columns());
            }
            for (int k = restriction.start()[i], end = restriction.end()[i]; k < end; k++) {
                fine[worker].add(restriction.value()[k], matrix, restriction.column()[k]);
            }
            fine[worker].drainProduct(interpolation, row);
        });
    }
}
