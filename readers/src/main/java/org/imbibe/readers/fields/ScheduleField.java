package org.imbibe.readers.fields;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;

/** A value that is constant between given times. At one of those times it already has the new value. */
@Plugin(name = "schedule", description = "A value that is piecewise constant in time; steps land on its times.")
public final class ScheduleField implements Field {
    @Parameter(
            value = "When each value starts, ascending from 0; the 0 may be left out.",
            unit = Quantity.TIME,
            min = 0)
    private double[] times;

    @Parameter(value = "The values; the last holds to the end.", unit = Quantity.INHERITED)
    private double[] values;

    private double[] changes = {};

    @Override
    public void prepare() {
        for (int i = 1; i < times.length; i++) {
            if (times[i] <= times[i - 1]) {
                throw new InputException(
                        "times", "the times must ascend, but " + times[i] + " s follows " + times[i - 1] + " s");
            }
        }
        boolean fromZero = times.length > 0 && times[0] == 0;
        changes = Arrays.copyOfRange(times, fromZero ? 1 : 0, times.length);
        if (values.length != changes.length + 1) {
            throw new InputException(
                    "values",
                    "expected " + (changes.length + 1) + " values, found " + values.length
                            + ": one from the start, and one from each later time; begin the times with 0");
        }
    }

    @Override
    public double at(double x, double y, double z, double t) {
        int found = Arrays.binarySearch(changes, t);
        return values[found >= 0 ? found + 1 : -found - 1];
    }

    @Override
    public boolean dependsOn(int variable) {
        return variable == TIME && changes.length > 0;
    }

    @Override
    public double[] jumps() {
        return changes.clone();
    }
}
