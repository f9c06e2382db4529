package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Accumulator;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.PackedEntries;

/**
 * Extended+i interpolation, truncated to a quad in each row. With s_ij the strong connections and β_k their sum from k to
 * coarse unknowns, the weight of the coarse j in the fine i is proportional to s_ij + Σ_k s_ik s_kj / (β_k + s_ik) over
 * the fine k. The weights add up to 1 where the row of the matrix adds up to 0.
 */
final class Interpolation {
    private static final double LEAST_SHARE = 0.1;
    private static final int GRAIN = 500;

    private final Csr strong;
    private final double[] excess;
    private final int[] coarse;
    private final int[] middle;
    private final double[] beta;
    private final Csr weights;

    private Interpolation(Strength strength, int[] coarse) {
        this.strong = strength.graph();
        this.excess = strength.excess();
        this.coarse = coarse;
        int rows = coarse.length;
        middle = new int[rows];
        beta = new double[rows];
        int room = PackedEntries.WIDTH * rows;
        weights =
                new Csr(rows, Coarsening.count(coarse), new int[rows], new int[rows], new int[room], new double[room]);
    }

    /** Returns the interpolation. The graph of strong connections is used up. */
    static Csr of(Strength strength, int[] coarse, Workers workers) {
        Interpolation rule = new Interpolation(strength, coarse);
        workers.split(coarse.length, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                if (coarse[i] == Coarsening.FINE) {
                    rule.putCoarseFirst(i);
                }
            }
        });
        int count = rule.weights.columns();
        Scratch[] scratch = new Scratch[workers.count()];
        workers.split(coarse.length, GRAIN, (from, to, worker) -> {
            if (scratch[worker] == null) {
                scratch[worker] = new Scratch(new Accumulator(count), new int[count], new double[count]);
            }
            for (int i = from; i < to; i++) {
                rule.fill(i, scratch[worker]);
            }
        });
        return rule.weights;
    }

    private record Scratch(Accumulator row, int[] column, double[] value) {}

    /** Gives the coarse unknowns in a row their coarse numbers, and moves them in front of {@link #middle}. */
    private void putCoarseFirst(int i) {
        int[] column = strong.column();
        double[] value = strong.value();
        int next = strong.start()[i];
        for (int k = next, end = strong.end()[i]; k < end; k++) {
            int j = coarse[column[k]];
            if (j != Coarsening.FINE) {
                double weight = value[k];
                column[k] = column[next];
                value[k] = value[next];
                column[next] = j;
                value[next++] = weight;
                beta[i] += weight;
            }
        }
        middle[i] = next;
    }

    private void fill(int i, Scratch scratch) {
        int first = PackedEntries.WIDTH * i;
        int count = 1;
        if (coarse[i] == Coarsening.FINE) {
            double total = gather(i, scratch.row);
            int found = scratch.row.drain(scratch.column, scratch.value, 0);
            count = truncate(scratch.column, scratch.value, found, first, total / (total + excess[i]));
        } else {
            weights.column()[first] = coarse[i];
            weights.value()[first] = 1;
        }
        weights.start()[i] = first;
        weights.end()[i] = first + count;
    }

    /** Sums the weights of row i, and returns their total. */
    private double gather(int i, Accumulator row) {
        int[] column = strong.column();
        double[] value = strong.value();
        row.add(1, column, value, strong.start()[i], middle[i]);
        double total = beta[i];
        for (int k = middle[i]; k < strong.end()[i]; k++) {
            int j = column[k];
            double share = value[k] / (beta[j] + value[k]);
            row.add(share, column, value, strong.start()[j], middle[j]);
            total += share * beta[j];
        }
        return total;
    }

    /** Stores the largest candidates, scaled to the given sum, and returns their number. */
    private int truncate(int[] column, double[] value, int found, int first, double sum) {
        double[] kept = weights.value();
        int count = 0;
        double total = 0;
        while (count < Math.min(found, PackedEntries.WIDTH)) {
            int best = largest(value, found);
            if (value[best] < LEAST_SHARE * kept[first]) {
                break;
            }
            weights.column()[first + count] = column[best];
            kept[first + count++] = value[best];
            total += value[best];
            value[best] = 0;
        }
        double rest = exactInSingle(sum);
        for (int k = first + count - 1; k >= first; k--) {
            kept[k] = k == first ? rest : exactInSingle(kept[k] * sum / total);
            rest -= kept[k];
        }
        return count;
    }

    /** Rounds a weight so that it, and sums of such up to 1, lose nothing in single precision. */
    private static double exactInSingle(double weight) {
        return Math.rint(weight * 0x1p24) * 0x1p-24;
    }

    /** Positive numbers sort as their bits do, and the low bits make room for the index. */
    private static int largest(double[] value, int count) {
        long best = 0;
        for (int k = 0; k < count; k++) {
            long rise = (Double.doubleToRawLongBits(value[k]) & -1L << 31 | k) - best;
            best += rise & ~(rise >> 63);
        }
        return (int) best & Integer.MAX_VALUE;
    }
}
