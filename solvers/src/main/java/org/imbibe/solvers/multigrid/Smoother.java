package org.imbibe.solvers.multigrid;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.PackedEntries;
import org.imbibe.solvers.sparse.RowPartition;

/**
 * Gauss–Seidel within slabs of rows and Jacobi between them. A forward sweep visits the coarse unknowns of a slab, then
 * its fine ones. With A = D (I − L − U − O − S), L and U hold the entries of unknowns earlier and later in that order,
 * and O those of other slabs and of ghosts. The diagonal S makes up for their rounding to single precision: at high
 * contrast, the smooth modes live on exact row sums.
 */
final class Smoother {
    /** Entries below this share of both diagonals are added to the diagonal. Coarse matrices still see them. */
    private static final double NEGLIGIBLE = 3e-3;

    private final Workers workers;
    private final RowPartition slabs;
    private final Slab[] parts;
    private final int[] coarse;
    private final double[] pivot;
    private final double[] inverse;
    private final double[] self;

    /** Takes for each unknown its number on the next level, or {@link Coarsening#FINE}. */
    Smoother(Csr matrix, int[] coarse, Workers workers) {
        this.workers = workers;
        this.coarse = coarse;
        slabs = RowPartition.of(matrix);
        parts = new Slab[slabs.count()];
        pivot = new double[matrix.rows()];
        inverse = new double[matrix.rows()];
        self = new double[matrix.rows()];
        slabs.each(workers, slab -> parts[slab] = new Slab(matrix, slab));
        load(matrix);
    }

    /** Takes new values. */
    void load(Csr matrix) {
        double[] diagonal = matrix.diagonal(workers);
        slabs.each(workers, slab -> parts[slab].load(matrix, diagonal));
    }

    /** Sweeps forward from x = 0. */
    void forward(double[] b, double[] x) {
        slabs.each(workers, slab -> {
            Slab part = parts[slab];
            part.scale(inverse, b, x);
            part.lower.addProduct(x, x);
        });
    }

    /** Gives the residual that a forward sweep leaves: D (U + O + S) x. */
    void residual(double[] x, double[] residual) {
        slabs.each(workers, slab -> {
            Slab part = parts[slab];
            part.scale(self, x, residual);
            part.upper.addProduct(x, residual);
            part.outer.addProduct(x, residual);
            part.scale(pivot, residual, residual);
        });
    }

    /** Sweeps backward from {@code old} into another array. */
    void backward(double[] b, double[] old, double[] x) {
        slabs.each(workers, slab -> {
            Slab part = parts[slab];
            part.start(b, old, x);
            part.lower.addProduct(old, x);
            part.outer.addProduct(old, x);
            part.upper.addProductBackward(x, x);
        });
    }

    private final class Slab {
        final int first;
        final int last;
        final PackedEntries lower;
        final PackedEntries upper;
        final PackedEntries outer;

        Slab(Csr matrix, int slab) {
            first = slabs.first(slab);
            last = slabs.first(slab + 1);
            int entries = matrix.entries(first, last);
            lower = new PackedEntries(entries / 8 + (last - first) / 4);
            upper = new PackedEntries(entries / 8 + (last - first) / 4);
            outer = new PackedEntries(entries / 64);
        }

        void load(Csr matrix, double[] diagonal) {
            lower.clear();
            upper.clear();
            outer.clear();
            long[] masks = new long[3];
            for (int i : order()) {
                masks = load(matrix, i, diagonal, masks);
            }
            lower.trim();
            upper.trim();
            outer.trim();
        }

        private int[] order() {
            int[] order = new int[last - first + 1];
            int count = 0;
            for (int fine = 0; fine < 2; fine++) {
                for (int i = first; i < last; i++) {
                    order[count] = i;
                    count += 1 - (coarse[i] >>> 31 ^ fine);
                }
            }
            return Arrays.copyOf(order, count);
        }

        /** Returns the scratch for masks, which tell for each 64 entries of the row which belong to L, to U and to O. */
        private long[] load(Csr matrix, int i, double[] diagonal, long[] scratch) {
            int start = matrix.start()[i];
            int chunks = (matrix.end()[i] - start + Long.SIZE - 1) / Long.SIZE;
            long[] masks = scratch.length < 3 * chunks ? new long[3 * chunks] : scratch;
            pivot[i] = diagonal[i];
            double reach = 0;
            for (int c = 0; c < chunks; c++) {
                reach += sort(matrix, i, c, diagonal, masks);
            }
            // The sweep converges if the pivot exceeds half of the diagonal plus the entries in other slabs.
            double excess = 0.55 * reach - 0.45 * Math.abs(diagonal[i]);
            double boost = excess > 0 ? Math.copySign(excess, diagonal[i]) : 0;
            pivot[i] += boost;
            inverse[i] = pivot[i] == 0 ? 0 : 1 / pivot[i];
            double rest = boost * inverse[i];
            for (int c = 0; c < chunks; c++) {
                rest += lower.append(i, matrix, start + Long.SIZE * c, masks[3 * c], -inverse[i])
                        + upper.append(i, matrix, start + Long.SIZE * c, masks[3 * c + 1], -inverse[i])
                        + outer.append(i, matrix, start + Long.SIZE * c, masks[3 * c + 2], -inverse[i]);
            }
            self[i] = rest;
            return masks;
        }

        /** Sorts a chunk of row i into masks or onto the pivot, and returns the size of its entries in O. */
        private double sort(Csr matrix, int i, int chunk, double[] diagonal, long[] masks) {
            int[] column = matrix.column();
            double[] value = matrix.value();
            double least = NEGLIGIBLE * Math.abs(diagonal[i]);
            int turn = turn(i);
            int base = matrix.start()[i] + Long.SIZE * chunk;
            long earlier = 0;
            long later = 0;
            long outside = 0;
            long bit = 1;
            double reach = 0;
            for (int k = base, end = Math.min(matrix.end()[i], base + Long.SIZE); k < end; k++, bit <<= 1) {
                int j = column[k];
                double size = Math.abs(value[k]);
                if (size < least && size < NEGLIGIBLE * Math.abs(diagonal[j])) {
                    pivot[i] += value[k];
                } else if (j < first || j >= last) {
                    outside |= bit;
                    reach += size;
                } else {
                    // Sign bits, since a branch on the order could not be predicted.
                    int lead = turn(j) - turn;
                    earlier |= bit & lead >> 31;
                    later |= bit & -lead >> 31;
                }
            }
            masks[3 * chunk] = earlier;
            masks[3 * chunk + 1] = later;
            masks[3 * chunk + 2] = outside;
            return reach;
        }

        private int turn(int i) {
            return i + (coarse[i] >> 31 & last - first);
        }

        void scale(double[] factors, double[] from, double[] to) {
            for (int i = first; i < last; i++) {
                to[i] = factors[i] * from[i];
            }
        }

        void start(double[] b, double[] old, double[] x) {
            for (int i = first; i < last; i++) {
                x[i] = inverse[i] * b[i] + self[i] * old[i];
            }
        }
    }
}
