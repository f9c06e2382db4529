package org.imbibe.solvers.multigrid;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.Quads;
import org.imbibe.solvers.sparse.Slabs;

/** Interpolation or restriction, stored for fast products. */
final class Transfer {
    private final Workers workers;
    private final Slabs slabs;
    private final Quads[] parts;

    Transfer(Csr matrix, Workers workers) {
        this.workers = workers;
        slabs = Slabs.of(matrix);
        parts = new Quads[slabs.count()];
        slabs.each(workers, slab -> parts[slab] = pack(matrix, slabs.first(slab), slabs.first(slab + 1)));
    }

    private static Quads pack(Csr matrix, int first, int last) {
        int count = 0;
        for (int i = first; i < last; i++) {
            count += (matrix.end()[i] - matrix.start()[i] + Quads.WIDTH - 1) / Quads.WIDTH;
        }
        Quads quads = new Quads(count);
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
