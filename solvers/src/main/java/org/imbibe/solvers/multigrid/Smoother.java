package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;

/**
 * Gauss–Seidel within slabs of rows and Jacobi between them. The slabs depend on the matrix alone, so results do not
 * depend on the number of threads.
 *
 * <p>Off-diagonal entries are stored in single precision. What rounding takes from them goes to the diagonal, which keeps
 * the row sums exact: at high contrast the smooth modes live on those sums.
 */
final class Smoother {
    private static final int SLAB = Integer.getInteger("slab", 8000);
    private static final double NEGLIGIBLE = Double.parseDouble(System.getProperty("drop", "1e-3"));

    private final Workers workers;
    private final Slab[] slabs;
    private final double[] diagonal;
    private final double[] inverse;

    /** Brings the entries into the range of single precision. */
    private double scale;

    Smoother(Csr matrix, Workers workers) {
        this.workers = workers;
        int rows = matrix.rows();
        diagonal = new double[rows];
        inverse = new double[rows];
        slabs = new Slab[Math.max(1, Integer.highestOneBit((int) Math.sqrt((double) matrix.entries() / SLAB)))];
        for (int s = 0; s < slabs.length; s++) {
            slabs[s] = new Slab(matrix, (int) ((long) rows * s / slabs.length), (int) (rows * (s + 1L) / slabs.length));
        }
        load(matrix);
    }

    /** Takes new values on the same pattern. */
    void load(Csr matrix) {
        workers.split(diagonal.length, Csr.GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                diagonal[i] = Math.abs(matrix.get(i, i));
            }
        });
        double largest = Double.MIN_NORMAL;
        for (double entry : diagonal) {
            largest = entry > largest ? entry : largest;
        }
        scale = Math.scalb(1.0, -Math.getExponent(largest));
        workers.split(slabs.length, 1, (from, to, worker) -> {
            for (int s = from; s < to; s++) {
                slabs[s].load(matrix);
            }
        });
    }

    /** Sweeps forward from x = 0, and gives the residual that is left. */
    void forward(double[] b, double[] x, double[] residual) {
        workers.split(slabs.length, 1, (from, to, worker) -> {
            for (int s = from; s < to; s++) {
                slabs[s].forward(b, x);
            }
        });
        workers.split(slabs.length, 1, (from, to, worker) -> {
            for (int s = from; s < to; s++) {
                slabs[s].residual(x, residual);
            }
        });
    }

    /** Sweeps backward from {@code old} into another array. */
    void backward(double[] b, double[] old, double[] x) {
        workers.split(slabs.length, 1, (from, to, worker) -> {
            for (int s = from; s < to; s++) {
                slabs[s].backward(b, old, x);
            }
        });
    }

    /** Each row holds in turn the entries of earlier rows of its slab, those of other slabs, and those of later rows. */
    private final class Slab {
        private final int first;
        private final int last;
        private final int[] bounds;
        private final int[] column;
        private final float[] value;

        Slab(Csr matrix, int first, int last) {
            this.first = first;
            this.last = last;
            bounds = new int[3 * (last - first) + 1];
            column = new int[matrix.entries(first, last) + last - first];
            value = new float[column.length];
        }

        void load(Csr matrix) {
            int[] deferred = new int[0];
            for (int i = first; i < last; i++) {
                int length = matrix.end()[i] - matrix.start()[i];
                if (length > deferred.length) {
                    deferred = new int[2 * length];
                }
                loadRow(matrix, i, deferred);
            }
        }

        private void loadRow(Csr matrix, int i, int[] deferred) {
            int[] columns = matrix.column();
            double[] values = matrix.value();
            int row = 3 * (i - first);
            int size = bounds[row];
            int outer = 0;
            int later = deferred.length;
            double pivot = 0;
            for (int k = matrix.start()[i], end = matrix.end()[i]; k < end; k++) {
                int j = columns[k];
                double entry = values[k];
                pivot += scale * entry;
                double least = NEGLIGIBLE * (diagonal[i] < diagonal[j] ? diagonal[i] : diagonal[j]);
                if (j == i || Math.abs(entry) < least) {
                    continue;
                }
                if (j < first || j >= last) {
                    deferred[outer++] = k;
                } else if (j > i) {
                    deferred[--later] = k;
                } else {
                    pivot -= put(size++, j, scale * entry);
                }
            }
            bounds[row + 1] = size;
            double outside = 0;
            for (int d = 0; d < outer; d++) {
                double entry = put(size++, columns[deferred[d]], scale * values[deferred[d]]);
                pivot -= entry;
                outside += Math.abs(entry);
            }
            // The sweep converges if the pivot exceeds half of the diagonal plus the entries in other slabs.
            double boost = 0.6 * outside - 0.4 * scale * diagonal[i];
            if (boost > 0) {
                pivot -= put(size++, i, -Math.copySign(boost, matrix.get(i, i)));
            }
            bounds[row + 2] = size;
            for (int d = later; d < deferred.length; d++) {
                pivot -= put(size++, columns[deferred[d]], scale * values[deferred[d]]);
            }
            bounds[row + 3] = size;
            inverse[i] = diagonal[i] == 0 || pivot == 0 ? 0 : 1 / pivot;
        }

        private double put(int place, int j, double entry) {
            column[place] = j;
            value[place] = (float) entry;
            return value[place];
        }

        private double dot(int from, int to, double[] x) {
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += value[k] * x[column[k]];
            }
            return sum;
        }

        void forward(double[] b, double[] x) {
            for (int i = first, row = 0; i < last; i++, row += 3) {
                x[i] = (scale * b[i] - dot(bounds[row], bounds[row + 1], x)) * inverse[i];
            }
        }

        void residual(double[] x, double[] residual) {
            double factor = -1 / scale;
            for (int i = first, row = 0; i < last; i++, row += 3) {
                residual[i] = factor * dot(bounds[row + 1], bounds[row + 3], x);
            }
        }

        void backward(double[] b, double[] old, double[] x) {
            for (int i = last - 1, row = bounds.length - 4; i >= first; i--, row -= 3) {
                double known = scale * b[i] - dot(bounds[row], bounds[row + 2], old);
                x[i] = (known - dot(bounds[row + 2], bounds[row + 3], x)) * inverse[i];
            }
        }
    }
}
