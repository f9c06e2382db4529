package org.imbibe.solvers.multigrid;

import java.util.Arrays;
import java.util.List;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.Quads;
import org.imbibe.solvers.sparse.Slabs;

/**
 * Gauss–Seidel within slabs of rows and Jacobi between them. A forward sweep visits the coarse unknowns of a slab, then
 * its fine ones. With A = D (I − L − U − O), L and U hold the entries of unknowns earlier and later in that order, and O
 * those of other slabs and of ghosts.
 */
final class Smoother {
    /** Entries below this share of both diagonals are added to the diagonal. Coarse matrices still see them. */
    private static final double NEGLIGIBLE = 3e-3;

    private final Workers workers;
    private final Slabs slabs;
    private final Slab[] parts;

    /** −1 / D. */
    private final double[] factor;

    private final double[] pivot;

    /** Takes for each unknown its number on the next level, or {@link Coarsening#FINE}. */
    Smoother(Csr matrix, int[] coarse, Workers workers) {
        this.workers = workers;
        slabs = Slabs.of(matrix);
        parts = new Slab[slabs.count()];
        pivot = new double[matrix.rows()];
        factor = new double[matrix.rows()];
        double[] diagonal = matrix.diagonal(workers);
        slabs.each(workers, slab -> parts[slab] = new Slab(matrix, diagonal, coarse, slab));
    }

    /** Sweeps forward from x = 0. */
    void forward(double[] b, double[] x) {
        slabs.each(workers, slab -> {
            Slab part = parts[slab];
            part.scale(-1, factor, b, x);
            part.lower.addProduct(x, x);
        });
    }

    /** Gives the residual that a forward sweep leaves: D (U + O) x. */
    void residual(double[] x, double[] residual) {
        slabs.each(workers, slab -> {
            Slab part = parts[slab];
            Arrays.fill(residual, part.first, part.last, 0);
            part.upper.addProduct(x, residual);
            part.outer.addProduct(x, residual);
            part.scale(1, pivot, residual, residual);
        });
    }

    /** Sweeps backward from {@code old} into another array. */
    void backward(double[] b, double[] old, double[] x) {
        slabs.each(workers, slab -> {
            Slab part = parts[slab];
            part.scale(-1, factor, b, x);
            part.lower.addProduct(old, x);
            part.outer.addProduct(old, x);
            part.upper.addProductBackward(x, x);
        });
    }

    private final class Slab {
        final int first;
        final int last;
        final Quads lower;
        final Quads upper;
        final Quads outer;

        Slab(Csr matrix, double[] diagonal, int[] coarse, int slab) {
            first = slabs.first(slab);
            last = slabs.first(slab + 1);
            int entries = matrix.entries(first, last);
            lower = new Quads(entries / 8 + (last - first) / 4);
            upper = new Quads(entries / 8 + (last - first) / 4);
            outer = new Quads(entries / 64);
            for (int i : order(coarse)) {
                load(matrix, i, diagonal, coarse);
            }
            for (Quads quads : List.of(lower, upper, outer)) {
                quads.trim();
                quads.scale(factor);
            }
        }

        private int[] order(int[] coarse) {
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

        /** Sorts the entries of row i into L, U and O. */
        private void load(Csr matrix, int i, double[] diagonal, int[] coarse) {
            int[] column = matrix.column();
            double[] value = matrix.value();
            double own = Math.abs(diagonal[i]);
            double dropped = 0;
            double reach = 0;
            int turn = turn(i, coarse);
            for (int base = matrix.start()[i], end = matrix.end()[i]; base < end; base += Long.SIZE) {
                long earlier = 0;
                long later = 0;
                long outside = 0;
                long bit = 1;
                for (int k = base, stop = Math.min(end, base + Long.SIZE); k < stop; k++, bit <<= 1) {
                    int j = column[k];
                    double size = Math.abs(value[k]);
                    if (size < NEGLIGIBLE * own && size < NEGLIGIBLE * Math.abs(diagonal[j])) {
                        dropped += value[k];
                    } else if (j < first || j >= last) {
                        outside |= bit;
                        reach += size;
                    } else {
                        // Sign bits, since a branch on the order could not be predicted.
                        int lead = turn(j, coarse) - turn;
                        earlier |= bit & lead >> 31;
                        later |= bit & -lead >> 31;
                    }
                }
                lower.append(i, matrix, base, earlier);
                upper.append(i, matrix, base, later);
                outer.append(i, matrix, base, outside);
            }
            // The sweep converges if the pivot exceeds half of the diagonal plus the entries in other slabs.
            double boost = Math.copySign(Math.max(0, 0.55 * reach - 0.45 * own), diagonal[i]);
            outer.append(i, i, -boost);
            pivot[i] = diagonal[i] + dropped + boost;
            factor[i] = pivot[i] == 0 ? 0 : -1 / pivot[i];
        }

        private int turn(int i, int[] coarse) {
            return i + (coarse[i] >> 31 & last - first);
        }

        void scale(double sign, double[] factors, double[] from, double[] to) {
            for (int i = first; i < last; i++) {
                to[i] = sign * factors[i] * from[i];
            }
        }
    }
}
