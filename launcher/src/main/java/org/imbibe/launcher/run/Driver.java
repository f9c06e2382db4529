package org.imbibe.launcher.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.CheckpointStore.Checkpoint;
import org.imbibe.api.engine.Simulation;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.measured.Comparisons;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Takes one run from its start or its checkpoint to its end, and tells the observers. */
public final class Driver {
    private final BoundCase bound;
    private final List<Observer> observers;
    private final BooleanSupplier stop;
    private final Map<String, Double> timings = new LinkedHashMap<>();
    private long origin = System.nanoTime();
    private @Nullable Path folder;
    private @Nullable Checkpoints checkpoints;
    private Comparisons comparisons = new Comparisons(List.of());
    private double[] times = {0};
    private int written;
    private int stepNumber;
    private double present;
    private long outputNanos;

    /**
     * Prepares a run.
     *
     * @param observers called after those that write files
     * @param stop asked before each step
     */
    public Driver(BoundCase bound, List<Observer> observers, BooleanSupplier stop) {
        this.bound = bound;
        this.observers = new ArrayList<>(observers);
        this.stop = stop;
    }

    /**
     * Runs the case.
     *
     * @param destination null to write no files
     * @param last if not null, gets the state in which the run ended
     * @throws InputException if the case cannot be run
     * @throws SimulationException if the run failed
     */
    public Summary run(@Nullable Destination destination, @Nullable Consumer<Snapshot> last) {
        Checkpoint resumed = null;
        if (destination != null) {
            ResultFolder.check(destination);
            folder = destination.folder();
            checkpoints = new Checkpoints(bound, destination.folder());
            resumed = destination.mode() == Destination.Mode.RESUME
                    ? checkpoints.read().orElse(null)
                    : null;
        }
        try (Simulation simulation = start(destination, resumed)) {
            Step first = simulation.step();
            stepNumber = first.number();
            present = first.time();
            schedule(resumed);
            comparisons = bound.compare(simulation);
            if (resumed != null && folder != null) {
                comparisons.resume(folder, present, bound.notes()::add);
            }
            timings.put("setup", elapsed());
            origin -= resumed == null ? 0 : (long) (resumed.wallSeconds() * 1e9);
            Summary summary = destination == null ? complete(simulation) : completeIn(destination, simulation, resumed);
            if (last != null) {
                last.accept(simulation.snapshot());
            }
            return summary;
        } catch (IOException e) {
            throw new SimulationException(Failures.describe(e), e);
        } catch (InputException e) {
            throw bound.locate(e);
        }
    }

    private void schedule(@Nullable Checkpoint resumed) {
        if (present > bound.endTime()) {
            throw bound.locate(
                    new InputException("time.end", "the run has already reached " + Numbers.brief(present) + " s"));
        }
        if (resumed != null) {
            times = Checkpoints.written(resumed);
            written = times.length;
        }
        times = DoubleStream.concat(
                        Arrays.stream(times), Arrays.stream(bound.output().timesAfter(present, bound.endTime())))
                .toArray();
    }

    /** A valid case that cannot start still leaves a summary that says so. */
    private Simulation start(@Nullable Destination destination, @Nullable Checkpoint resumed) {
        try {
            return bound.start(0, resumed == null ? null : resumed.state());
        } catch (SimulationException failure) {
            if (destination != null && resumed == null && bound.communicator().size() == 1) {
                try (ResultFolder held = ResultFolder.claim(destination)) {
                    observers.clear();
                    open(held, destination.folder(), null, List.of());
                    end(Map.of("time", 0.0, "steps", 0), Summary.Status.FAILED, failure.getMessage());
                } catch (IOException | RuntimeException e) {
                    failure.addSuppressed(e);
                }
            }
            throw failure;
        }
    }

    private Summary completeIn(Destination destination, Simulation simulation, @Nullable Checkpoint resumed)
            throws IOException {
        List<Run.Curves> curves = simulation.curves();
        // Earlier results are touched only once every process has found the case valid.
        barrier();
        try (ResultFolder held = bound.communicator().rank() == 0 ? ResultFolder.claim(destination) : null) {
            open(held, destination.folder(), resumed, curves);
            return complete(simulation);
        }
    }

    /** Readies the folder, if this process holds it, and puts the writers before the other observers. */
    private void open(@Nullable ResultFolder held, Path path, @Nullable Checkpoint resumed, List<Run.Curves> curves)
            throws IOException {
        if (held != null) {
            if (resumed == null) {
                held.clearSummaryFiles(bound.name());
                held.clear();
            }
            held.reopen();
            held.writeCase(bound);
        }
        barrier();
        Run run = new RunDescription(
                bound.name(),
                path,
                bound.values(),
                bound.output().lines(),
                curves,
                times.clone(),
                bound.communicator(),
                resumed == null ? OptionalInt.empty() : OptionalInt.of(resumed.step()),
                written);
        List<Observer> writers = new ArrayList<>();
        for (OutputFormat format : bound.formats()) {
            writers.add(format.open(run));
        }
        observers.addAll(0, writers);
    }

    private void barrier() {
        bound.communicator().sum(0);
    }

    private Summary complete(Simulation simulation) {
        Summary.Status status;
        try {
            status = stepToEnd(simulation);
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            throw fail(simulation, e);
        }
        return end(simulation, status, null);
    }

    private Summary.Status stepToEnd(Simulation simulation) throws IOException {
        if (written == 0) {
            report(simulation);
            output(simulation);
        }
        while (written < times.length) {
            double[] flags = {stop.getAsBoolean() ? 1 : 0, bound.notes().hasUnshared() ? 1 : 0};
            bound.communicator().max(flags);
            if (flags[1] > 0) {
                bound.notes().share(bound.communicator());
            }
            if (flags[0] > 0) {
                checkpoint(simulation);
                return Summary.Status.INTERRUPTED;
            }
            simulation.advance(Math.min(times[written], comparisons.nextProfile()));
            report(simulation);
            if (present >= times[written]) {
                output(simulation);
            }
        }
        return Summary.Status.FINISHED;
    }

    private void report(Simulation simulation) throws IOException {
        Step step = simulation.step();
        comparisons.record(step, simulation::snapshot);
        stepNumber = step.number();
        present = step.time();
        for (Observer observer : observers) {
            observer.step(step);
        }
    }

    /** The checkpoint follows the results that it counts, so a kill at any moment loses none. */
    private void output(Simulation simulation) throws IOException {
        long start = System.nanoTime();
        fields(simulation);
        written++;
        checkpoint(simulation);
        outputNanos += System.nanoTime() - start;
    }

    private void fields(Simulation simulation) throws IOException {
        Snapshot snapshot = simulation.snapshot();
        for (Observer observer : observers) {
            observer.fields(written, snapshot);
        }
    }

    private void checkpoint(Simulation simulation) throws IOException {
        if (folder != null && !comparisons.isEmpty() && bound.communicator().rank() == 0) {
            ResultFolder.replace(folder.resolve(Comparisons.FILE), comparisons.table());
        }
        if (checkpoints != null) {
            checkpoints.write(simulation, Arrays.copyOf(times, written), elapsed());
        }
    }

    /** Saves what can be saved, and returns the exception for the caller. */
    private RuntimeException fail(Simulation simulation, Throwable cause) {
        RuntimeException failure = bound.failure(stepNumber, present, cause);
        try {
            if (bound.communicator().size() > 1
                    && (folder == null || !CollectiveFailure.reached(folder, bound.communicator()))) {
                endAlone(failure);
                return failure;
            }
            try {
                // Only this kind of failure leaves the state as it was. The output is not counted, so a resumed run
                // replaces it.
                if (cause instanceof SimulationException && written > 0 && present > times[written - 1]) {
                    fields(simulation);
                    checkpoint(simulation);
                }
            } finally {
                end(simulation, Summary.Status.FAILED, failure.getMessage());
            }
            barrier();
        } catch (IOException | RuntimeException | VirtualMachineError e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    /** The other processes are in the middle of calls, so this one writes the summary, and only that. */
    private void endAlone(RuntimeException failure) throws IOException {
        observers.clear();
        for (OutputFormat format : bound.formats()) {
            if (folder != null
                    && format.getClass().getAnnotation(Plugin.class).name().equals("summary")) {
                observers.add(format.open(new RunDescription(
                        bound.name(),
                        folder,
                        bound.values(),
                        List.of(),
                        List.of(),
                        times.clone(),
                        Communicator.ALONE,
                        OptionalInt.empty(),
                        written)));
            }
        }
        end(Map.of("time", present, "steps", stepNumber), Summary.Status.FAILED, failure.getMessage());
    }

    private Summary end(Simulation simulation, Summary.Status status, @Nullable String failure) {
        timings.putAll(simulation.timings());
        Map<String, Number> figures = simulation.figures();
        bound.notes().share(bound.communicator());
        return end(figures, status, failure);
    }

    /** Tells every observer of the end, even if one of them cannot write. */
    private Summary end(Map<String, Number> reached, Summary.Status status, @Nullable String failure) {
        Map<String, Number> figures = new LinkedHashMap<>(reached);
        List<Comparison> compared = comparisons.all();
        if (!compared.isEmpty()) {
            figures.put("misfit", Comparison.misfit(compared));
        }
        figures.put("wall_seconds", elapsed());
        timings.merge("output", outputNanos * 1e-9, Double::sum);
        Summary summary = new RunSummary(
                status,
                Optional.ofNullable(failure),
                Collections.unmodifiableMap(figures),
                Collections.unmodifiableMap(timings),
                bound.notes().all(),
                compared);
        Exception first = null;
        for (Observer observer : observers) {
            try {
                observer.end(summary);
            } catch (IOException | RuntimeException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw new SimulationException(Failures.describe(first), first);
        }
        return summary;
    }

    private double elapsed() {
        return (System.nanoTime() - origin) * 1e-9;
    }

    private record RunSummary(
            Status status,
            Optional<String> failure,
            Map<String, Number> figures,
            Map<String, Double> timings,
            List<String> notes,
            List<Comparison> comparisons)
            implements Summary {}

    private record RunDescription(
            String name,
            Path folder,
            Map<String, String> settings,
            List<Line> lines,
            List<Curves> curves,
            double[] outputTimes,
            Communicator communicator,
            OptionalInt resumedStep,
            int resumedOutputs)
            implements Run {}
}
