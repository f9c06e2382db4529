package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Marking;
import org.imbibe.api.sensor.RefinementCriterion;
import org.imbibe.api.sensor.Sensor;
import org.imbibe.api.sensor.Stabilizer;

/** The contracts of stabilizers, refinement criteria, entropies and markings. */
final class SensorContract {
    private static final int CELLS = 500;

    private SensorContract() {}

    private record Cell(
            double size,
            double saturation,
            double saturationJump,
            double waveSpeed,
            double entropyResidual,
            double entropyRange)
            implements CellState {
        /** The first cells hold every mix of zeros, as at the start of a run or in fluid at rest. */
        static Cell sample(int number, Sensor sensor) {
            SplittableRandom random = new SplittableRandom(number);
            double[] state = {
                random.nextDouble(),
                random.nextDouble(),
                Math.pow(10, random.nextDouble(-10, 0)),
                Math.pow(10, random.nextDouble(-12, 2)),
                Math.pow(10, random.nextDouble(-3, 1))
            };
            for (int i = 0; i < state.length && number < 64; i++) {
                state[i] *= number >> i & 1;
            }
            boolean residual = sensor.entropy().isPresent();
            return new Cell(
                    Math.pow(10, random.nextDouble(-4, 2)),
                    number >= 32 && number < 64 ? 1 - state[0] : state[0],
                    state[1],
                    state[2],
                    residual ? state[3] : 0,
                    state[4]);
        }

        @Override
        public double centre(int axis) {
            return (axis + 0.5) * size;
        }
    }

    static void stabilizer(Checks<Stabilizer> checks) {
        checks.add(
                "viscosity is finite and not negative", sensor -> notNegative("viscosity", sensor, sensor::viscosity));
        checks.add(
                "the penalty is finite and not negative",
                sensor -> require(
                        sensor.penalty() >= 0 && Double.isFinite(sensor.penalty()),
                        () -> "penalty is " + sensor.penalty()));
        shared(checks, sensor -> sensor::viscosity);
    }

    static void refinement(Checks<RefinementCriterion> checks) {
        checks.add(
                "the indicator is finite and not negative",
                sensor -> notNegative("indicator", sensor, sensor::indicator));
        shared(checks, sensor -> sensor::indicator);
    }

    private static <T extends Sensor> void shared(Checks<T> checks, Function<T, ToDoubleFunction<CellState>> reading) {
        checks.add(
                "published fields are well named and finite",
                sensor -> sensor.published().forEach((name, field) -> {
                    require(
                            name.matches("[a-z][a-z0-9_]*"),
                            () -> "the field '" + name + "' is not named in lower case with underscores");
                    everyCell(name, sensor, field, Double::isFinite);
                }));
        checks.add(
                ThreadSafety.FACT,
                sensor -> ThreadSafety.check(sensor, CELLS, 4, i ->
                        new double[] {reading.apply(sensor).applyAsDouble(Cell.sample(i, sensor))}));
    }

    private static void notNegative(String name, Sensor sensor, ToDoubleFunction<CellState> reading) {
        everyCell(name, sensor, reading, value -> value >= 0 && Double.isFinite(value));
    }

    private static void everyCell(
            String name, Sensor sensor, ToDoubleFunction<CellState> reading, DoublePredicate allowed) {
        for (int i = 0; i < CELLS; i++) {
            Cell cell = Cell.sample(i, sensor);
            double value = reading.applyAsDouble(cell);
            require(allowed.test(value), () -> name + " is " + value + " in " + cell);
        }
    }

    static void entropy(Checks<Entropy> checks) {
        checks.add(
                "is finite in and just outside [0, 1]",
                entropy -> IntStream.rangeClosed(-10, 1010)
                        .mapToDouble(i -> i / 1000.0)
                        .forEach(s -> require(
                                Double.isFinite(entropy.value(s) + entropy.slope(s)),
                                () -> "value and slope are " + entropy.value(s) + " and " + entropy.slope(s)
                                        + " at s = " + s)));
        checks.add(
                "slopes agree with differences",
                entropy -> IntStream.range(0, 100)
                        .mapToDouble(i -> (i + 0.437) / 100)
                        .forEach(s -> Checks.requireSlope("slope", entropy::value, entropy.slope(s), s, "an entropy")));
        checks.add(
                ThreadSafety.FACT,
                entropy -> ThreadSafety.check(entropy, CELLS, 4, i ->
                        new double[] {entropy.value((double) i / CELLS), entropy.slope((double) i / CELLS)}));
    }

    /** Indicators from 0 to a maximum, as a power of their rank. */
    private record Spread(double max, double power) implements Marking.Indicators {
        @Override
        public double quantile(double share) {
            require(share >= 0 && share <= 1, () -> "the quantile " + share + " is asked for");
            return max * Math.pow(share, power);
        }
    }

    static void marking(Checks<Marking> checks) {
        checks.add("coarsening stays below refinement", marking -> {
            for (Spread spread : List.of(new Spread(0, 1), new Spread(1, 0), new Spread(1, 1), new Spread(1e-9, 20))) {
                Marking.Cuts cuts = marking.cuts(spread);
                require(cuts.coarsen() <= cuts.refine(), () -> "it gives " + cuts + " for " + spread);
            }
        });
        checks.add(
                ThreadSafety.FACT,
                marking -> ThreadSafety.check(marking, CELLS, 1, i -> {
                    Marking.Cuts cuts = marking.cuts(new Spread(i, 2));
                    return new double[] {cuts.refine(), cuts.coarsen()};
                }));
    }
}
