package org.imbibe.discretization;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;

/**
 * Makes a matrix regular whose null space holds the constant of each connected part of its graph. One unknown in each
 * part, that with the largest diagonal, is tied to its first guess. If the equations can be solved at all, the tie
 * carries no load, so it changes nothing but the free constant.
 *
 * @param rows this process's anchors
 * @param structure a hash of where the matrix has zeros, which decide its graph
 */
record NullSpacePins(int[] rows, long structure) {
    /** Finds the anchors of the parts in which no row is held. All processes call this together. */
    static NullSpacePins of(SparseMatrix matrix, boolean[] held, Workers workers) {
        Halo halo = matrix.halo();
        int[] start = matrix.start();
        DisjointSets parts = new DisjointSets(halo.size());
        // For each unknown, the best candidate known in its part: the diagonal, then the process and row.
        double[] best = new double[2 * halo.size()];
        double first = (double) halo.communicator().rank() * Integer.MAX_VALUE + 1;
        for (int row = 0; row < halo.owned(); row++) {
            best[2 * row + 1] = first + row;
            for (int k = start[row]; k < start[row + 1]; k++) {
                if (matrix.column()[k] == row) {
                    best[2 * row] = held[row] ? Double.MAX_VALUE : matrix.value()[k];
                } else if (matrix.value()[k] != 0 && (matrix.column()[k] < row || matrix.column()[k] >= halo.owned())) {
                    parts.join(row, matrix.column()[k]);
                }
            }
        }
        boolean changed;
        do {
            halo.share(best, 2);
            changed = false;
            for (int item = 0; item < halo.size(); item++) {
                changed |= adopt(best, parts.find(item), item);
            }
            for (int row = 0; row < halo.owned(); row++) {
                changed |= adopt(best, row, parts.find(row));
            }
        } while (halo.communicator().size() > 1 && halo.communicator().max(changed ? 1 : 0) > 0);
        int[] rows = IntStream.range(0, halo.owned())
                .filter(row -> best[2 * row + 1] == first + row && !held[row])
                .toArray();
        return new NullSpacePins(rows, structure(matrix, held, workers));
    }

    /** Tells whether the anchors suit a matrix of the same pattern. All processes call this together. */
    boolean suit(SparseMatrix matrix, boolean[] held, Workers workers) {
        return matrix.halo().communicator().max(structure == structure(matrix, held, workers) ? 0 : 1) == 0;
    }

    private static long structure(SparseMatrix matrix, boolean[] held, Workers workers) {
        double[] values = matrix.value();
        LongAdder hash = new LongAdder();
        workers.split(values.length, 1 << 16, (from, to, worker) -> {
            long sum = 0;
            for (int k = from; k < to; k++) {
                if (values[k] == 0) {
                    long mixed = (k + 1) * 0x9E3779B97F4A7C15L;
                    sum += mixed * (mixed >>> 29);
                }
            }
            hash.add(sum);
        });
        return 31 * hash.sum() + Arrays.hashCode(held);
    }

    private static boolean adopt(double[] best, int to, int from) {
        boolean better = best[2 * from] > best[2 * to]
                || best[2 * from] == best[2 * to] && best[2 * from + 1] > best[2 * to + 1];
        if (better) {
            best[2 * to] = best[2 * from];
            best[2 * to + 1] = best[2 * from + 1];
        }
        return better;
    }
}
