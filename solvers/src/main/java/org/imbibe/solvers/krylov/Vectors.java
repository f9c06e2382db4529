package org.imbibe.solvers.krylov;

import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;

/**
 * Sums over the owned entries of vectors. They are taken in fixed chunks, which stay in cache and make the result
 * independent of the number of threads.
 */
final class Vectors {
    private static final int CHUNK = 1024;
    private static final int GRAIN = 6;

    private final Halo halo;
    private final Workers workers;
    private final double[][] partial;

    /** The work on one chunk, which may set its share of some sums. */
    @FunctionalInterface
    interface Pass {
        void run(int from, int to, double[] sums);
    }

    Vectors(Halo halo, int mostSums, Workers workers) {
        this.halo = halo;
        this.workers = workers;
        partial = new double[(halo.owned() + CHUNK - 1) / CHUNK][mostSums];
    }

    /** Runs a pass, and returns its first {@code count} sums over all processes. */
    double[] sum(int count, Pass pass) {
        workers.split(partial.length, GRAIN, (from, to, worker) -> {
            for (int chunk = from; chunk < to; chunk++) {
                pass.run(chunk * CHUNK, Math.min(halo.owned(), (chunk + 1) * CHUNK), partial[chunk]);
            }
        });
        double[] sums = new double[count];
        for (double[] shares : partial) {
            add(1, shares, sums, 0, count);
        }
        if (count > 0) {
            halo.communicator().sum(sums);
        }
        return sums;
    }

    /** Returns the products of w with the first {@code count} vectors. */
    double[] project(double[] w, double[][] vectors, int count) {
        return sum(count, (from, to, sums) -> {
            for (int j = 0; j < count; j++) {
                sums[j] = dot(w, vectors[j], from, to);
            }
        });
    }

    /** Adds sign Σ c_j v_j to w, and returns the square of its norm. */
    double combine(double sign, double[] coefficients, double[][] vectors, double[] w) {
        return sum(1, (from, to, sums) -> {
            for (int j = 0; j < coefficients.length; j++) {
                add(sign * coefficients[j], vectors[j], w, from, to);
            }
            sums[0] = dot(w, w, from, to);
        })[0];
    }

    void scale(double factor, double[] w) {
        workers.split(halo.owned(), GRAIN * CHUNK, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                w[i] *= factor;
            }
        });
    }

    private static void add(double factor, double[] v, double[] w, int from, int to) {
        for (int i = from; i < to; i++) {
            w[i] += factor * v[i];
        }
    }

    /** Four sums side by side hide the latency of addition. */
    static double dot(double[] v, double[] w, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            a += v[i] * w[i];
            b += v[i + 1] * w[i + 1];
            c += v[i + 2] * w[i + 2];
            d += v[i + 3] * w[i + 3];
        }
        for (; i < to; i++) {
            a += v[i] * w[i];
        }
        return a + b + c + d;
    }
}
