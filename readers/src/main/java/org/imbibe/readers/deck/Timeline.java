package org.imbibe.readers.deck;

import java.util.ArrayList;
import java.util.List;

/** A value that holds from each time to the next. */
final class Timeline {
    private final List<Double> times = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();

    /** Sets the value from a time on, which is later than any before. The first time is 0. */
    void set(double time, double value) {
        if (values.isEmpty() || values.get(values.size() - 1) != value) {
            times.add(time);
            values.add(value);
        }
    }

    boolean isConstant() {
        return values.size() == 1;
    }

    boolean isAlways(double value) {
        return isConstant() && values.get(0) == value;
    }

    double[] times() {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[] values() {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
