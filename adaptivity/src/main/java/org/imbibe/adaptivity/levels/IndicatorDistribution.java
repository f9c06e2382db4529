package org.imbibe.adaptivity.levels;

import java.util.Arrays;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.sensor.Marking;
import org.jspecify.annotations.Nullable;

/** The indicators of the cells of all processes. */
final class IndicatorDistribution implements Marking.Indicators {
    private final double[] values;
    private final Communicator communicator;
    private double @Nullable [] sorted;

    /** Takes this process's indicators, none of which is negative. */
    IndicatorDistribution(double[] values, Communicator communicator) {
        this.values = values;
        this.communicator = communicator;
    }

    @Override
    public double max() {
        double max = 0;
        for (double value : values) {
            max = Math.max(max, value);
        }
        return communicator.max(max);
    }

    /** Bisects on the bits of the value, which are ordered as non-negative numbers are. */
    @Override
    public double quantile(double share) {
        double wanted = Math.ceil(share * communicator.sum(values.length));
        long low = 0;
        long high = Double.doubleToLongBits(max());
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (communicator.sum(countUpTo(Double.longBitsToDouble(middle))) >= wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return Double.longBitsToDouble(low);
    }

    private int countUpTo(double limit) {
        if (sorted == null) {
            sorted = values.clone();
            Arrays.sort(sorted);
        }
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
