package org.imbibe.launcher.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.api.output.Summary;
import org.imbibe.fitting.ResidualModel;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Driver;
import org.jspecify.annotations.Nullable;

/** Runs the experiments of a fit side by side, one thread to a run, and keeps the results at the best values. */
final class TrialRuns implements ResidualModel, AutoCloseable {
    /** A trial counts as failed once it has taken this many times the steps of the first that finished. */
    private static final long MOST_STEPS = 200;

    private final FitProblem problem;
    private final BooleanSupplier stop;
    private final ExecutorService pool;
    private final AtomicInteger runs = new AtomicInteger();
    private final AtomicInteger failures = new AtomicInteger();
    private final AtomicReference<@Nullable String> firstFailure = new AtomicReference<>();
    private final AtomicIntegerArray usualSteps;
    /** The trials that the search may yet take as its best. */
    private final Map<String, List<Summary>> candidates = new ConcurrentHashMap<>();

    private volatile double least = Double.POSITIVE_INFINITY;
    private volatile boolean closed;

    TrialRuns(FitProblem problem, int threads, BooleanSupplier stop) {
        this.problem = problem;
        this.stop = stop;
        pool = Executors.newFixedThreadPool(threads);
        usualSteps = new AtomicIntegerArray(problem.experiments().size());
    }

    @Override
    public List<Optional<double[]>> evaluate(List<double[]> points) {
        List<List<CompletableFuture<Optional<Summary>>>> trials = points.stream()
                .map(values -> IntStream.range(0, problem.experiments().size())
                        .mapToObj(experiment -> CompletableFuture.supplyAsync(() -> run(experiment, values), pool))
                        .toList())
                .toList();
        List<Optional<double[]>> results = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            List<Summary> finished =
                    trials.get(i).stream().flatMap(run -> run.join().stream()).toList();
            if (finished.size() < problem.experiments().size()) {
                results.add(Optional.empty());
                continue;
            }
            double[] residuals = finished.stream()
                    .flatMap(summary -> summary.comparisons().stream())
                    .flatMapToDouble(comparison -> Arrays.stream(comparison.residuals()))
                    .toArray();
            if (points.size() == 1 && Arrays.stream(residuals).map(r -> r * r).sum() <= least) {
                candidates.put(Arrays.toString(points.get(i)), finished);
            }
            results.add(Optional.of(residuals));
        }
        if (results.stream().anyMatch(Optional::isEmpty) && isStopped()) {
            throw new CancellationException();
        }
        return results;
    }

    private boolean isStopped() {
        return closed || stop.getAsBoolean();
    }

    private Optional<Summary> run(int experiment, double[] values) {
        if (isStopped()) {
            return Optional.empty();
        }
        runs.incrementAndGet();
        int usual = usualSteps.get(experiment);
        long limit = usual == 0 ? Long.MAX_VALUE : MOST_STEPS * Math.max(100, usual);
        long[] steps = {0};
        try (BoundCase bound = problem.bind(experiment, values, 1)) {
            bound.useReadings(problem.readings().get(experiment));
            Summary summary = new Driver(bound, List.of(), () -> ++steps[0] > limit || isStopped()).run(null, null);
            if (summary.status() != Summary.Status.FINISHED) {
                return isStopped() ? Optional.empty() : failed("a run was given up after " + limit + " steps");
            }
            usualSteps.compareAndSet(experiment, 0, (int) steps[0]);
            for (var comparison : summary.comparisons()) {
                if (!Arrays.stream(comparison.simulated()).allMatch(Double::isFinite)) {
                    return failed(comparison.of() + " is not a finite number at some readings");
                }
            }
            return Optional.of(summary);
        } catch (SimulationException | InputException e) {
            return failed(String.valueOf(e.getMessage()));
        }
    }

    private Optional<Summary> failed(String reason) {
        failures.incrementAndGet();
        firstFailure.compareAndSet(null, reason);
        return Optional.empty();
    }

    /** Hears of a point that the search has taken, after which no worse one needs to be kept. */
    synchronized void accept(double chiSquare) {
        least = Math.min(least, chiSquare);
    }

    /** The runs at the best point of the search. */
    List<Summary> at(double[] best) {
        return Objects.requireNonNull(candidates.get(Arrays.toString(best)));
    }

    int runs() {
        return runs.get();
    }

    int failures() {
        return failures.get();
    }

    String firstFailure() {
        return Objects.requireNonNullElse(firstFailure.get(), "");
    }

    @Override
    public void close() {
        closed = true;
        pool.shutdown();
    }
}
