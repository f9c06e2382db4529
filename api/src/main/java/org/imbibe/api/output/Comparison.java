package org.imbibe.api.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.Quantity;

/**
 * One series of readings beside what a run simulated for it, in SI units.
 *
 * @param name as in the keys {@code measured.NAME.*}
 * @param of the formula or the field that was measured
 * @param quantity of the readings
 * @param error one standard deviation of a reading
 * @param times of each reading, rising
 * @param positions of each reading along its line; empty unless the readings are profiles
 * @param measured the readings
 * @param simulated the value for each reading; NaN where the run did not get
 * @param curveTimes the times of up to about a thousand steps; empty for profiles
 * @param curve the simulated value at each of those
 */
public record Comparison(
        String name,
        String of,
        Quantity quantity,
        double error,
        double[] times,
        double[] positions,
        double[] measured,
        double[] simulated,
        double[] curveTimes,
        double[] curve) {
    /** {@return (simulated − measured) / error for each reading} */
    public double[] residuals() {
        return IntStream.range(0, measured.length)
                .mapToDouble(i -> (simulated[i] - measured[i]) / error)
                .toArray();
    }

    /**
     * Measures how far a run is from its readings.
     *
     * @param comparisons any number of series
     * @return the root mean square of the residuals that the run reached; about 1 if it is within the errors
     */
    public static double misfit(List<Comparison> comparisons) {
        return Math.sqrt(comparisons.stream()
                .flatMapToDouble(comparison -> Arrays.stream(comparison.residuals()))
                .filter(residual -> !Double.isNaN(residual))
                .map(residual -> residual * residual)
                .average()
                .orElse(Double.NaN));
    }
}
