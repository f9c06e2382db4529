package org.imbibe.launcher.measured;

import java.util.HashMap;
import java.util.Map;
import org.imbibe.api.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One series of measured values in SI units, by rising time and then by position.
 *
 * @param formula null for profiles, of which {@code of} names the field
 * @param errorKnown whether the case states the error
 * @param positions the distance of each along its line; empty unless they are profiles
 * @param points x, y and z of each in turn; empty unless they are profiles
 */
public record Readings(
        String name,
        String of,
        @Nullable HistoryFormula formula,
        Quantity quantity,
        double error,
        boolean errorKnown,
        double[] times,
        double[] positions,
        double[] points,
        double[] values) {
    /** Returns for each reading the index of the last one before it at its position, or -1; empty unless they are profiles. */
    public int[] inEarlierProfile() {
        Map<Double, Integer> latest = new HashMap<>();
        int[] earlier = new int[positions.length];
        for (int i = 0; i < earlier.length; i++) {
            earlier[i] = latest.getOrDefault(positions[i], -1);
            latest.put(positions[i], i);
        }
        return earlier;
    }
}
