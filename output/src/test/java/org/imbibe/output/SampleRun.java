package org.imbibe.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Communicator;

/** A made-up run through every registered format, with two steps of half a second between output times. */
public record SampleRun(Path folder, Communicator communicator, String name, int intervals, int resumedOutputs)
        implements Run {
    private record Totals(int number, double time, long cells, Map<String, Double> values) implements Step {}

    private record Ending(
            Status status, Optional<String> failure, Map<String, Number> figures, Map<String, Double> timings)
            implements Summary {}

    public static SampleRun in(Path folder, int intervals) {
        return new SampleRun(folder, Communicator.ALONE, "well", intervals, 0);
    }

    public SampleRun resumedAfter(int outputs) {
        return new SampleRun(folder, communicator, name, intervals, outputs);
    }

    public void play(Grid grid) throws IOException {
        play(grid, intervals, null);
    }

    /** Stops after an output, as a failed run if there is a failure. */
    public void play(Grid grid, int lastOutput, String failure) throws IOException {
        List<Observer> observers = new ArrayList<>();
        for (OutputFormat format : ServiceLoader.load(OutputFormat.class)) {
            observers.add(format.open(this));
        }
        for (int step = resumedStep().orElse(0); step <= 2 * lastOutput; step++) {
            for (Observer observer : observers) {
                observer.step(totals(step));
                if (step % 2 == 0 && step / 2 >= resumedOutputs) {
                    observer.fields(step / 2, new SampleSnapshot(step / 2.0, grid));
                }
            }
        }
        Map<String, Number> figures = new TreeMap<>(Map.of(
                "time",
                (double) lastOutput,
                "steps",
                2 * lastOutput,
                "wall_seconds",
                0.1 + 0.2,
                "pressure_iterations_mean",
                Double.NaN));
        for (Observer observer : observers) {
            observer.end(new Ending(
                    failure == null ? Summary.Status.FINISHED : Summary.Status.FAILED,
                    Optional.ofNullable(failure),
                    figures,
                    Map.of("pressure", 0.25)));
        }
    }

    private Step totals(int step) {
        double volume = step / 3000.0;
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("wetting_in_place", volume);
        values.put("nonwetting_in_place", 0.4 - volume);
        values.put("wetting_in", volume);
        values.put("wetting_out", 0.0);
        values.put("nonwetting_in", 0.0);
        values.put("nonwetting_out", volume);
        values.put(name + "_wetting_rate", -volume);
        values.put(name + "_nonwetting_rate", volume - 1);
        return new Totals(step, step / 2.0, 100, values);
    }

    @Override
    public Map<String, String> settings() {
        return Map.of("well." + name + ".position", "1.5, 0.5");
    }

    @Override
    public List<Line> lines() {
        return List.of(new Line(name, new double[] {0, 0.1, 0}, new double[] {3, 0.1, 0}, 7));
    }

    @Override
    public List<Curves> curves() {
        return List.of(new Curves(
                name, new double[] {0, 0.5, 1}, new double[] {0, 0.25, 1}, new double[] {1, 0.25, 0}, new double[] {
                    3e4, 1e4, 0
                }));
    }

    @Override
    public double[] outputTimes() {
        return IntStream.rangeClosed(0, intervals).asDoubleStream().toArray();
    }

    @Override
    public OptionalInt resumedStep() {
        return resumedOutputs == 0 ? OptionalInt.empty() : OptionalInt.of(2 * (resumedOutputs - 1));
    }
}
