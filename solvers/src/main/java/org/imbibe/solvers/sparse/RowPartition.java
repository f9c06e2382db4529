package org.imbibe.solvers.sparse;

import java.util.function.IntConsumer;
import org.imbibe.api.parallel.Workers;

/**
 * A division of a matrix's rows into consecutive parts for threads. It depends on the matrix alone, so that results do
 * not depend on the number of threads.
 */
public record RowPartition(int rows, int count) {
    /** The number of slabs doubles each time the number of entries over this is multiplied by four. */
    private static final double ENTRIES = 8000;

    /** Divides the rows of a matrix. */
    public static RowPartition of(Csr matrix) {
        return new RowPartition(matrix.rows(), Math.max(1, Integer.highestOneBit((int)
                Math.sqrt(matrix.entries() / ENTRIES))));
    }

    /** Returns the first row of a slab, which is where the one before it ends. */
    public int first(int slab) {
        return (int) ((long) rows * slab / count);
    }

    /** Does some work for each slab. */
    public void each(Workers workers, IntConsumer work) {
        workers.split(count, 1, (from, to, worker) -> {
            for (int slab = from; slab < to; slab++) {
                work.accept(slab);
            }
        });
    }
}
