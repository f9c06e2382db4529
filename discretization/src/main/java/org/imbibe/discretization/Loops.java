package org.imbibe.discretization;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.imbibe.api.parallel.Workers;

/** Patterns of loops on threads. */
public final class Loops {
    /** Reductions go by blocks of this many indices, so that their rounding does not depend on the threads. */
    private static final int BLOCK = 4096;

    private Loops() {}

    /** The work on a range of indices, with one thread's scratch. */
    @FunctionalInterface
    public interface Body<T> {
        void run(int from, int to, T scratch);
    }

    /** What a range of indices contributes to some totals. */
    @FunctionalInterface
    public interface Part {
        double[] of(int from, int to);
    }

    /**
     * Returns a loop in which each thread makes its own scratch when it first needs it. Scratch that one thread makes for
     * all, or that outlives a garbage collection, ends up side by side in memory. The cores then fight over its cache
     * lines, and two can be slower than one. So keep the result for a step at most.
     */
    public static <T> Workers.Range withScratch(Workers workers, Supplier<T> scratch, Body<T> body) {
        AtomicReferenceArray<T> made = new AtomicReferenceArray<>(workers.count());
        return (from, to, worker) -> {
            T own = made.get(worker);
            if (own == null) {
                own = scratch.get();
                made.set(worker, own);
            }
            body.run(from, to, own);
        };
    }

    /** Runs one loop {@link #withScratch}. */
    public static <T> void split(Workers workers, int size, int grain, Supplier<T> scratch, Body<T> body) {
        workers.split(size, grain, withScratch(workers, scratch, body));
    }

    /** Adds up the parts of all indices. */
    public static double[] sums(Workers workers, int size, Part part) {
        return reduce(workers, size, part, Double::sum);
    }

    /** Takes the greatest parts of all indices. */
    public static double[] maxima(Workers workers, int size, Part part) {
        return reduce(workers, size, part, Math::max);
    }

    /** Returns minus the least and the greatest of the first values, so that one maximum over processes joins both. */
    public static double[] extremes(Workers workers, double[] values, int size) {
        return maxima(workers, size, (from, to) -> {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
            }
            return new double[] {-least, most};
        });
    }

    private static double[] reduce(Workers workers, int size, Part part, DoubleBinaryOperator rule) {
        double[][] parts = new double[Math.max(1, (size + BLOCK - 1) / BLOCK)][];
        workers.split(parts.length, 1, (from, to, worker) -> {
            for (int block = from; block < to; block++) {
                parts[block] = part.of(BLOCK * block, Math.min(size, BLOCK * (block + 1)));
            }
        });
        double[] totals = parts[0];
        for (int block = 1; block < parts.length; block++) {
            for (int k = 0; k < totals.length; k++) {
                totals[k] = rule.applyAsDouble(totals[k], parts[block][k]);
            }
        }
        return totals;
    }
}
