package org.imbibe.launcher.measured;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Snapshot;
import org.imbibe.launcher.text.Numbers;

/** Follows a run for one series. A history is interpolated linearly between steps; steps land on profiles. */
final class ComparisonRecorder {
    private static final int CURVE_POINTS = 1000;

    final Readings readings;
    /** NaN until the run gets there. */
    final double[] simulated;

    private double[] times = new double[64];
    private double[] curve = new double[64];
    private int steps;
    private int next;

    ComparisonRecorder(Readings readings) {
        this.readings = readings;
        simulated = new double[readings.times().length];
        Arrays.fill(simulated, Double.NaN);
    }

    /** The time of the next profile, or infinity. */
    double nextProfile() {
        return readings.formula() == null && next < simulated.length
                ? readings.times()[next]
                : Double.POSITIVE_INFINITY;
    }

    /** Passes over the readings up to a time. */
    void skipTo(double time) {
        while (next < simulated.length && readings.times()[next] <= time) {
            next++;
        }
    }

    void record(double time, ToDoubleFunction<String> columns) {
        HistoryFormula formula = readings.formula();
        if (formula == null) {
            return;
        }
        if (steps == times.length) {
            times = Arrays.copyOf(times, 2 * steps);
            curve = Arrays.copyOf(curve, 2 * steps);
        }
        times[steps] = time;
        curve[steps] = formula.value(columns);
        int first = next;
        skipTo(time);
        // A ratio of rates may be 0/0 at the start, and then takes its first real value.
        int before = steps > 0 && Double.isFinite(curve[steps - 1]) ? steps - 1 : steps;
        for (int i = steps == 1 && before == 1 ? 0 : first; i < next; i++) {
            double back = times[before] < time ? (time - readings.times()[i]) / (time - times[before]) : 0;
            simulated[i] = curve[steps] + back * (curve[before] - curve[steps]);
        }
        steps++;
    }

    void sample(double time, Supplier<Snapshot> snapshot) {
        if (nextProfile() > time) {
            return;
        }
        int first = next;
        skipTo(time);
        double[] pairs = snapshot.get().sample(Arrays.copyOfRange(readings.points(), 3 * first, 3 * next));
        for (int i = first; i < next; i++) {
            simulated[i] = pairs[2 * (i - first) + (readings.of().equals("pressure") ? 1 : 0)];
        }
    }

    /** Throws {@link InputException} if a point of a profile lies in no cell. */
    void requireCells(Supplier<Snapshot> snapshot) {
        double[] pairs = readings.formula() == null ? snapshot.get().sample(readings.points()) : new double[0];
        for (int i = 0; i < pairs.length / 2; i++) {
            if (Double.isNaN(pairs[2 * i])) {
                throw new InputException(
                        "measured." + readings.name() + ".line",
                        "the mesh has no cell at the distance " + Numbers.brief(readings.positions()[i])
                                + " m along the line");
            }
        }
    }

    Comparison comparison() {
        int stride = steps / CURVE_POINTS + 1;
        int[] kept = IntStream.range(0, steps)
                .filter(step -> step % stride == 0 || step == steps - 1)
                .toArray();
        return new Comparison(
                readings.name(),
                readings.of(),
                readings.quantity(),
                readings.error(),
                readings.times().clone(),
                readings.positions().clone(),
                readings.values().clone(),
                simulated.clone(),
                Arrays.stream(kept).mapToDouble(step -> times[step]).toArray(),
                Arrays.stream(kept).mapToDouble(step -> curve[step]).toArray());
    }
}
