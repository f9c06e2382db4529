package org.imbibe.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/** Minimizes the sum of squared residuals within bounds, from one start or several. */
public final class LeastSquares {
    private final ResidualModel model;
    private final List<SearchRange> ranges;
    private final List<DataSeries> series;

    /** Hears of each start's first point and of each better one, from the thread of that start. */
    @FunctionalInterface
    public interface Listener {
        /** The start counts from 0. */
        void improved(int start, double[] values, double chiSquare);
    }

    /**
     * Where one start ended.
     *
     * @param chiSquare infinite if the model failed at the start
     */
    public record Minimum(double[] values, double chiSquare, boolean converged) {}

    /**
     * What a search found.
     *
     * @param starts where each start ended
     * @param covariance null if the search was cancelled
     */
    public record Estimate(
            Minimum best, List<Minimum> starts, @Nullable Covariance covariance) {}

    /** The series together hold all the residuals, in order. */
    public LeastSquares(ResidualModel model, List<SearchRange> ranges, List<DataSeries> series) {
        this.model = model;
        this.ranges = List.copyOf(ranges);
        this.series = List.copyOf(series);
    }

    /**
     * Searches from some values, and from points of a Sobol sequence that spread over the ranges.
     *
     * @param executor runs each start, which mostly waits for the model
     * @return nothing if the model gave residuals at no start
     */
    public Optional<Estimate> minimize(double[] values, int starts, Executor executor, Listener listener) {
        List<double[]> points = new ArrayList<>();
        points.add(IntStream.range(0, values.length)
                .mapToDouble(j -> ranges.get(j).share(values[j]))
                .toArray());
        SobolSequenceGenerator sobol = starts > 1 ? new SobolSequenceGenerator(values.length) : null;
        for (int start = 1; sobol != null && start < starts; start++) {
            points.add(Arrays.stream(sobol.skipTo(start))
                    .map(share -> 0.05 + 0.9 * share)
                    .toArray());
        }
        List<CompletableFuture<StartResult>> futures = IntStream.range(0, starts)
                .mapToObj(start ->
                        CompletableFuture.supplyAsync(() -> descend(start, points.get(start), listener), executor))
                .toList();
        List<StartResult> descents = futures.stream().map(LeastSquares::await).toList();
        StartResult best = descents.stream()
                .min(Comparator.comparingDouble(descent -> descent.minimum.chiSquare()))
                .orElseThrow();
        if (best.search == null) {
            return Optional.empty();
        }
        Covariance covariance = descents.stream().anyMatch(StartResult::cancelled) ? null : covariance(best.search);
        return Optional.of(new Estimate(
                best.minimum, descents.stream().map(StartResult::minimum).toList(), covariance));
    }

    private record StartResult(Minimum minimum, @Nullable LocalSearch search, boolean cancelled) {}

    private StartResult descend(int start, double[] shares, Listener listener) {
        LocalSearch search = null;
        boolean cancelled = false;
        try {
            Optional<double[]> residuals = evaluate(List.of(shares)).get(0);
            if (residuals.isPresent()) {
                FitPoint first = new FitPoint(shares, residuals.get());
                listener.improved(start, values(shares), first.chiSquare());
                search = new LocalSearch(
                        this::evaluate,
                        first,
                        point -> listener.improved(start, values(point.shares()), point.chiSquare()));
                search.run();
            }
        } catch (CancellationException e) {
            cancelled = true;
        }
        return new StartResult(
                search == null
                        ? new Minimum(values(shares), Double.POSITIVE_INFINITY, false)
                        : new Minimum(
                                values(search.best().shares()), search.best().chiSquare(), search.converged()),
                search,
                cancelled);
    }

    private @Nullable Covariance covariance(LocalSearch search) {
        try {
            return new Covariance(ranges, series, search.best(), search.jacobian());
        } catch (CancellationException e) {
            return null;
        }
    }

    private static StartResult await(CompletableFuture<StartResult> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private List<Optional<double[]>> evaluate(List<double[]> shares) {
        return model.evaluate(shares.stream().map(this::values).toList()).stream()
                .map(result ->
                        result.filter(residuals -> Arrays.stream(residuals).allMatch(Double::isFinite)))
                .toList();
    }

    private double[] values(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(j -> ranges.get(j).value(shares[j]))
                .toArray();
    }

    /**
     * Akaike's information criterion for a small sample with an unknown common variance (Hurvich and Tsai 1989):
     * n ln(χ²/n) + 2kn/(n − k − 1), where k counts the parameters and the variance. It is infinite if n ≤ k + 1.
     */
    public static double informationCriterion(double chiSquare, int readings, int parameters) {
        int k = parameters + 1;
        return readings > k + 1
                ? readings * Math.log(chiSquare / readings) + 2.0 * k * readings / (readings - k - 1)
                : Double.POSITIVE_INFINITY;
    }
}
