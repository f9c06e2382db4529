package org.imbibe.launcher.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.FitReport.CurveBands;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Summary;
import org.imbibe.fitting.Covariance;
import org.imbibe.launcher.run.BoundCase;
import org.jspecify.annotations.Nullable;

/** The laws at the best values of a fit, with their bands and the saturations at which they were tested. */
final class FittedCurves {
    private final FitProblem problem;

    FittedCurves(FitProblem problem) {
        this.problem = problem;
    }

    /** Experiments with the same curves share one entry. Without a covariance, the bands are NaN. */
    List<CurveBands> at(double[] best, List<Summary> runs, @Nullable Covariance covariance) {
        List<CurveBands> all = new ArrayList<>();
        for (int experiment = 0; experiment < runs.size(); experiment++) {
            List<Run.Curves> regions = curves(experiment, best);
            double[] widths = halfWidths(experiment, regions, covariance);
            double lowest = runs.get(experiment)
                    .figures()
                    .getOrDefault("saturation_min", 0)
                    .doubleValue();
            double highest = runs.get(experiment)
                    .figures()
                    .getOrDefault("saturation_max", 1)
                    .doubleValue();
            int from = 0;
            for (Run.Curves region : regions) {
                int size = region.saturation().length;
                String name = experiment == 0
                        ? region.region()
                        : problem.experiments().get(experiment).source().name() + ", " + region.region();
                merge(
                        all,
                        new CurveBands(
                                new Run.Curves(
                                        name,
                                        region.saturation(),
                                        region.wetting(),
                                        region.nonwetting(),
                                        region.capillary()),
                                new Run.Curves(
                                        name,
                                        region.saturation(),
                                        Arrays.copyOfRange(widths, from, from + size),
                                        Arrays.copyOfRange(widths, from + size, from + 2 * size),
                                        Arrays.copyOfRange(widths, from + 2 * size, from + 3 * size)),
                                lowest,
                                highest));
                from += 3 * size;
            }
        }
        return all;
    }

    private static void merge(List<CurveBands> all, CurveBands next) {
        double[] values = sampled(next.curves(), next.curves().saturation());
        for (int i = 0; i < all.size(); i++) {
            CurveBands known = all.get(i);
            double[] others = sampled(known.curves(), next.curves().saturation());
            if (IntStream.range(0, values.length)
                    .allMatch(k -> Math.abs(values[k] - others[k]) <= 1e-9 * Math.abs(values[k]))) {
                all.set(
                        i,
                        new CurveBands(
                                known.curves(),
                                known.halfWidths(),
                                Math.min(known.lowest(), next.lowest()),
                                Math.max(known.highest(), next.highest())));
                return;
            }
        }
        all.add(next);
    }

    private List<Run.Curves> curves(int experiment, double[] values) {
        try (BoundCase bound = problem.bind(experiment, values, 1)) {
            // Scanning curves follow from the other two, and are no tables: they start where both phases flow.
            return bound.curves().stream()
                    .filter(curves -> !curves.region().contains(", scanning from s = "))
                    .map(FittedCurves::withExactEnds)
                    .toList();
        }
    }

    /** The last saturation can miss Se = 1 by round-off, and readers of tables demand a zero there. */
    private static Run.Curves withExactEnds(Run.Curves curves) {
        double[] nonwetting = curves.nonwetting().clone();
        nonwetting[nonwetting.length - 1] = 0;
        return new Run.Curves(curves.region(), curves.saturation(), curves.wetting(), nonwetting, curves.capillary());
    }

    private double[] halfWidths(int experiment, List<Run.Curves> regions, @Nullable Covariance covariance) {
        double[] unknown = new double
                [regions.stream()
                        .mapToInt(region -> 3 * region.saturation().length)
                        .sum()];
        Arrays.fill(unknown, Double.NaN);
        return covariance == null
                ? unknown
                : covariance.halfWidths(values -> {
                    try {
                        List<Run.Curves> moved = curves(experiment, values);
                        return IntStream.range(0, regions.size())
                                .mapToObj(i ->
                                        sampled(moved.get(i), regions.get(i).saturation()))
                                .flatMapToDouble(Arrays::stream)
                                .toArray();
                    } catch (InputException | SimulationException e) {
                        // The best values lie at the edge of what the law accepts, where it has no slope.
                        return unknown;
                    }
                });
    }

    /** The three curves in turn at given saturations, since their own move with the residual saturations. */
    private static double[] sampled(Run.Curves curves, double[] saturations) {
        return Stream.of(curves.wetting(), curves.nonwetting(), curves.capillary())
                .flatMapToDouble(
                        curve -> Arrays.stream(saturations).map(s -> interpolate(curves.saturation(), curve, s)))
                .toArray();
    }

    private static double interpolate(double[] x, double[] y, double at) {
        int found = Arrays.binarySearch(x, at);
        int above = -found - 1;
        if (found >= 0 || above == 0 || above == x.length) {
            return y[found >= 0 ? found : Math.max(0, above - 1)];
        }
        return y[above - 1] + (y[above] - y[above - 1]) * (at - x[above - 1]) / (x[above] - x[above - 1]);
    }
}
