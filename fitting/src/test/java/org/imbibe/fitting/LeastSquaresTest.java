package org.imbibe.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.imbibe.fitting.LeastSquares.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastSquaresTest {
    private static final int READINGS = 60;
    private static final SearchRange WIDE = new SearchRange(0, 10);

    /** The model returns null where it fails. */
    private static Estimate fit(
            UnaryOperator<double[]> model, boolean errorKnown, int starts, List<SearchRange> ranges, double... start) {
        return new LeastSquares(
                        points -> points.stream()
                                .map(point -> Optional.ofNullable(model.apply(point)))
                                .toList(),
                        ranges,
                        List.of(new DataSeries(READINGS, errorKnown)))
                .minimize(start, starts, Runnable::run, (number, values, chiSquare) -> {})
                .orElseThrow();
    }

    private static double[] readings(DoubleUnaryOperator ofTime) {
        return IntStream.range(0, READINGS)
                .mapToDouble(i -> ofTime.applyAsDouble((i + 0.5) / READINGS))
                .toArray();
    }

    /** The residuals of a exp(−bt) against 2 exp(−3t), for an error of 0.02. */
    private static double[] decay(double[] p) {
        return readings(t -> (p[0] * Math.exp(-p[1] * t) - 2 * Math.exp(-3 * t)) / 0.02);
    }

    @Test
    void aStraightLineHasTheTextbooksIntervalsCorrelationAndBand() {
        Estimate found =
                fit(p -> readings(t -> (p[0] + p[1] * t - 2 - 3 * t) / 0.1), true, 1, List.of(WIDE, WIDE), 9, 0);
        assertThat(found.best().values()).containsExactly(new double[] {2, 3}, within(1e-6));
        double variance = (1 - 1.0 / (READINGS * READINGS)) / 12;
        Covariance covariance = found.covariance();
        assertThat(covariance.high(1) - 3).isCloseTo(1.96 * 0.1 / Math.sqrt(READINGS * variance), within(1e-4));
        assertThat(covariance.correlation(0, 1)).isCloseTo(-0.5 / Math.sqrt(variance + 0.25), within(1e-4));
        assertThat(covariance.halfWidths(p -> new double[] {p[0] + 0.5 * p[1]})[0])
                .isCloseTo(1.96 * 0.1 / Math.sqrt(READINGS), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 0, 92", "false, 0.2, 0, 92", "true, 3, 0, 92", "true, 1, 0.6, 89"})
    void theIntervalsHoldTheTruth95TimesIn100(boolean errorKnown, double noise, double memory, double least) {
        Random random = new Random(3);
        int trials = 300;
        int held = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] last = {random.nextGaussian()};
            double[] errors = readings(t ->
                    noise * (last[0] = memory * last[0] + Math.sqrt(1 - memory * memory) * random.nextGaussian()));
            Covariance found = fit(
                            p -> {
                                double[] residuals = decay(p);
                                Arrays.setAll(residuals, i -> residuals[i] - errors[i]);
                                return residuals;
                            },
                            errorKnown,
                            1,
                            List.of(WIDE, new SearchRange(0.1, 10)),
                            1,
                            1)
                    .covariance();
            held += (found.low(0) < 2 && 2 < found.high(0) ? 1 : 0) + (found.low(1) < 3 && 3 < found.high(1) ? 1 : 0);
        }
        assertThat(50.0 * held / trials).isBetween(least, 98.0);
    }

    @Test
    void aParameterStopsAtItsBoundAndTheOtherIsBestThere() {
        Estimate found = fit(
                p -> readings(t -> (p[0] + p[1] * t - 2 - 3 * t) / 0.1),
                true,
                1,
                List.of(WIDE, new SearchRange(0, 2)),
                9,
                1);
        assertThat(found.best().values()).containsExactly(new double[] {2.5, 2}, within(1e-3));
        assertThat(found.covariance().isAtBound(1)).isTrue();
        assertThat(found.covariance().isAtBound(0)).isFalse();
    }

    @Test
    void roughnessNeitherStopsTheSearchNorPassesForAnEffect() {
        UnaryOperator<double[]> rough = p -> {
            Random random = new Random(Arrays.hashCode(p));
            return Arrays.stream(decay(p))
                    .map(r -> r + 0.2 * random.nextGaussian())
                    .toArray();
        };
        Estimate found = fit(rough, true, 1, List.of(WIDE, WIDE, WIDE), 8, 8, 5);
        assertThat(Arrays.copyOf(found.best().values(), 2)).containsExactly(new double[] {2, 3}, within(0.02));
        assertThat(IntStream.range(0, 3).mapToObj(found.covariance()::isDetermined))
                .containsExactly(true, true, false);
    }

    @Test
    void twoParametersThatActOnlyAsASumAreNotDetermined() {
        Covariance found = fit(p -> decay(new double[] {p[0] + p[1], 3}), true, 1, List.of(WIDE, WIDE), 3, 4)
                .covariance();
        assertThat(found.isDetermined(0)).isFalse();
        assertThat(found.correlation(0, 1)).isLessThan(-0.999);
    }

    @Test
    void failedTrialsDoNotEndTheSearch() {
        int[] calls = {0};
        Estimate found =
                fit(p -> p[0] < 1.9 || ++calls[0] % 5 == 0 ? null : decay(p), true, 1, List.of(WIDE, WIDE), 8, 8);
        assertThat(found.best().values()).containsExactly(new double[] {2, 3}, within(1e-2));
    }

    @Test
    void furtherStartsLeaveALocalMinimum() {
        UnaryOperator<double[]> waves = p -> readings(t -> Math.sin(4 * p[0] * t) - Math.sin(28 * t));
        assertThat(fit(waves, true, 1, List.of(WIDE), 1).best().chiSquare()).isGreaterThan(10);
        assertThat(fit(waves, true, 4, List.of(WIDE), 1).best().values()[0]).isCloseTo(7, within(1e-3));
    }

    @Test
    void aCancelledSearchKeepsItsBestPoint() {
        int[] calls = {0};
        Estimate found = fit(
                p -> {
                    if (++calls[0] > 8) {
                        throw new CancellationException();
                    }
                    return decay(p);
                },
                true,
                1,
                List.of(WIDE, WIDE),
                8,
                8);
        assertThat(found.covariance()).isNull();
        assertThat(found.best().chiSquare())
                .isLessThan(Arrays.stream(decay(new double[] {8, 8}))
                                .map(r -> r * r)
                                .sum()
                        / 2);
    }

    @Test
    void theCriterionChargesForEachParameter() {
        assertThat(LeastSquares.informationCriterion(20, 10, 2))
                .isCloseTo(10 * Math.log(2) + 6 + 24.0 / 6, within(1e-12));
    }

    @Test
    void aSlowDriftUnderNoiseWidensTheIntervals() {
        double held = percentOfMeansHeld(new DataSeries(600, false), random -> {
            double[] errors = new double[600];
            double drift = random.nextGaussian();
            for (int i = 0; i < errors.length; i++) {
                drift = 0.95 * drift + Math.sqrt(1 - 0.95 * 0.95) * random.nextGaussian();
                errors[i] = drift + random.nextGaussian();
            }
            return errors;
        });
        assertThat(held).isBetween(85.0, 98.0);
    }

    @Test
    void anErrorThatEveryProfileRepeatsWidensTheIntervals() {
        int[] earlier = IntStream.range(0, 600).map(i -> Math.max(-1, i - 30)).toArray();
        double held = percentOfMeansHeld(new DataSeries(600, false, earlier), random -> {
            double[] bias = IntStream.range(0, 30)
                    .mapToDouble(i -> random.nextGaussian())
                    .toArray();
            return IntStream.range(0, 600)
                    .mapToDouble(i -> bias[i % 30] + 0.2 * random.nextGaussian())
                    .toArray();
        });
        assertThat(held).isBetween(90.0, 99.0);
    }

    /** Fits a constant to readings of 5 with such errors. */
    private static double percentOfMeansHeld(DataSeries series, Function<Random, double[]> errors) {
        Random random = new Random(3);
        int trials = 200;
        int held = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] drawn = errors.apply(random);
            Covariance found = new LeastSquares(
                            points -> points.stream()
                                    .map(p -> Optional.of(Arrays.stream(drawn)
                                            .map(error -> p[0] - 5 - error)
                                            .toArray()))
                                    .toList(),
                            List.of(WIDE),
                            List.of(series))
                    .minimize(new double[] {4}, 1, Runnable::run, (number, values, chiSquare) -> {})
                    .orElseThrow()
                    .covariance();
            held += found.low(0) < 5 && 5 < found.high(0) ? 1 : 0;
        }
        return 100.0 * held / trials;
    }
}
