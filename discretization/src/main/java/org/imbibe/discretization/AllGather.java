package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.api.parallel.Communicator;

/**
 * The lists of all processes, one after the other, for data small enough to keep everywhere.
 *
 * @param values the joined lists
 * @param from where this process's own list begins
 * @param to where it ends
 */
public record AllGather(double[] values, int from, int to) {
    /** All processes call this together. */
    public static AllGather of(Communicator communicator, double[] own) {
        int from = offset(communicator, own.length);
        double[] values = new double[(int) communicator.sum(own.length)];
        System.arraycopy(own, 0, values, from, own.length);
        communicator.sum(values);
        return new AllGather(values, from, from + own.length);
    }

    /** Returns the sum of a count over the processes before this one. */
    public static int offset(Communicator communicator, int count) {
        double[] counts = new double[communicator.size()];
        counts[communicator.rank()] = count;
        communicator.sum(counts);
        return (int) Arrays.stream(counts, 0, communicator.rank()).sum();
    }

    /** Returns whether a place in {@link #values} came from this process. */
    public boolean own(int place) {
        return from <= place && place < to;
    }
}
