package org.imbibe.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Derivatives of residuals that are rough on a small scale, as automatic time steps make them. The steps are wide, and
 * stay within the bounds.
 */
final class FiniteDifferences {
    /** As shares of each range, in the order in which they are tried. */
    private static final double[] STEPS = {0.01, 0.04, 0.16};

    /** The ratio of the second difference to the first beyond which a wider step is tried. */
    private static final double ROUGH = 0.3;

    /** Pure noise has a ratio of √3. */
    private static final double NOISE = 1;

    private final Function<List<double[]>, List<Optional<double[]>>> model;

    /** The model takes shares of the ranges. */
    FiniteDifferences(Function<List<double[]>, List<Optional<double[]>>> model) {
        this.model = model;
    }

    /** The derivatives for each parameter from one step, or from the opposite one if that fails; zero if both do. */
    double[][] forward(FitPoint at) {
        int count = at.shares().length;
        double[][] columns = new double[count][at.residuals().length];
        List<Integer> open = IntStream.range(0, count).boxed().toList();
        for (int sign : new int[] {1, -1}) {
            double[] steps = new double[count];
            open.forEach(j -> steps[j] = sign * (at.shares()[j] <= 0.5 ? STEPS[0] : -STEPS[0]));
            List<Integer> tried = open.stream()
                    .filter(j -> isInside(at.shares()[j] + steps[j]))
                    .toList();
            List<Optional<double[]>> results =
                    model.apply(tried.stream().map(j -> moved(at, j, steps[j])).toList());
            List<Integer> failed = new ArrayList<>();
            for (int k = 0; k < tried.size(); k++) {
                int j = tried.get(k);
                results.get(k)
                        .ifPresentOrElse(
                                residuals -> columns[j] = slope(at.residuals(), residuals, steps[j]),
                                () -> failed.add(j));
            }
            open = failed;
        }
        return columns;
    }

    /**
     * The derivatives to second order, from two steps for each parameter. Where the two slopes disagree, wider steps are
     * tried, and the derivative is zero if they never agree: noise must not pass for an effect.
     */
    double[][] central(FitPoint at) {
        int count = at.shares().length;
        double[][] columns = new double[count][at.residuals().length];
        double[] roughness = IntStream.range(0, count).mapToDouble(j -> NOISE).toArray();
        boolean[] blocked = new boolean[count];
        for (double step : STEPS) {
            List<Integer> open = IntStream.range(0, count)
                    .filter(j -> roughness[j] > ROUGH && !blocked[j])
                    .boxed()
                    .toList();
            List<double[]> points = new ArrayList<>();
            for (int j : open) {
                for (double offset : offsets(at.shares()[j], step)) {
                    points.add(moved(at, j, offset));
                }
            }
            List<Optional<double[]>> results = model.apply(points);
            for (int k = 0; k < open.size(); k++) {
                int j = open.get(k);
                double[] offsets = offsets(at.shares()[j], step);
                Optional<double[]> one = results.get(2 * k).map(r -> slope(at.residuals(), r, offsets[0]));
                Optional<double[]> other = results.get(2 * k + 1).map(r -> slope(at.residuals(), r, offsets[1]));
                if (one.isPresent() && other.isPresent()) {
                    double ratio = disagreement(one.get(), other.get());
                    if (ratio < roughness[j]) {
                        roughness[j] = ratio;
                        columns[j] = extrapolate(one.get(), offsets[0], other.get(), offsets[1]);
                    }
                } else if (step == STEPS[0] && (one.isPresent() || other.isPresent())) {
                    columns[j] = one.or(() -> other).orElseThrow();
                    blocked[j] = true;
                }
            }
        }
        return columns;
    }

    /** A step each way or, next to a bound, two steps inwards. */
    private static double[] offsets(double share, double step) {
        return !isInside(share - step)
                ? new double[] {step, 2 * step}
                : !isInside(share + step) ? new double[] {-step, -2 * step} : new double[] {step, -step};
    }

    private static boolean isInside(double share) {
        return share >= 0 && share <= 1;
    }

    private static double[] moved(FitPoint at, int parameter, double step) {
        double[] shares = at.shares().clone();
        shares[parameter] += step;
        return shares;
    }

    private static double[] slope(double[] from, double[] to, double step) {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> (to[i] - from[i]) / step)
                .toArray();
    }

    /** |a − b| / |a + b|; infinite if both vanish, since a wider step may yet show an effect. */
    private static double disagreement(double[] a, double[] b) {
        double difference = 0;
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            difference += (a[i] - b[i]) * (a[i] - b[i]);
            sum += (a[i] + b[i]) * (a[i] + b[i]);
        }
        return sum > 0 ? Math.sqrt(difference / sum) : Double.POSITIVE_INFINITY;
    }

    /** The slope at step zero, from the slopes a and b over the steps h and k. */
    private static double[] extrapolate(double[] a, double h, double[] b, double k) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (k * a[i] - h * b[i]) / (k - h))
                .toArray();
    }
}
