package org.imbibe.launcher;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.jspecify.annotations.Nullable;

/** Keeps in memory what a {@link Result} shows. */
final class Recorder implements Observer {
    private final Map<String, DoubleStream.Builder> history = new LinkedHashMap<>();
    private @Nullable Snapshot last;

    @Override
    public void step(Step step) {
        add("time", step.time());
        add("step", step.number());
        add("cells", (double) step.cells());
        step.values().forEach(this::add);
    }

    private void add(String column, double value) {
        history.computeIfAbsent(column, unused -> DoubleStream.builder()).add(value);
    }

    /** Copies the fields, while the simulation is still open. */
    void last(Snapshot snapshot) {
        Map<String, double[]> fields = new LinkedHashMap<>();
        snapshot.names().forEach(name -> fields.put(name, snapshot.field(name)));
        last = new Copy(snapshot.time(), snapshot.grid(), fields, snapshot);
    }

    Result result(Summary summary, Map<String, String> settings) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        history.forEach((column, values) -> columns.put(column, values.build().toArray()));
        return new Result(summary, settings, columns, Objects.requireNonNull(last));
    }

    private record Copy(double time, Grid grid, Map<String, double[]> fields, Snapshot original) implements Snapshot {
        @Override
        public List<String> names() {
            return List.copyOf(fields.keySet());
        }

        @Override
        public double[] field(String name) {
            return Result.named(fields, name, "field").clone();
        }

        @Override
        public synchronized double[] sample(double[] points) {
            return original.sample(points);
        }
    }
}
