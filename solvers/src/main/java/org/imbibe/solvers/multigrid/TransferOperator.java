package org.imbibe.solvers.multigrid;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.PackedEntries;
import org.imbibe.solvers.sparse.RowPartition;

/** Interpolation or restriction, stored for fast products. */
final class TransferOperator {
    private final Workers workers;
    private final RowPartition slabs;
    private final PackedEntries[] parts;

    TransferOperator(Csr matrix, Workers workers) {
        this.workers = workers;
        slabs = RowPartition.of(matrix);
        parts = new PackedEntries[slabs.count()];
        slabs.each(workers, slab -> parts[slab] = pack(matrix, slabs.first(slab), slabs.first(slab + 1)));
    }

    private static PackedEntries pack(Csr matrix, int first, int last) {
        int count = 0;
        for (int i = first; i < last; i++) {
            count += (matrix.end()[i] - matrix.start()[i] + PackedEntries.WIDTH - 1) / PackedEntries.WIDTH;
        }
        PackedEntries quads = new PackedEntries(count);
        for (int i = first; i < last; i++) {
            quads.append(i, matrix);
        }
        return quads;
    }

    void multiply(double[] x, double[] y) {
        slabs.each(workers, slab -> {
            Arrays.fill(y, slabs.first(slab), slabs.first(slab + 1), 0);
            parts[slab].addProduct(x, y);
        });
    }

    void addProduct(double[] x, double[] y) {
        slabs.each(workers, slab -> parts[slab].addProduct(x, y));
    }
}
