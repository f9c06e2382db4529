package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.imbibe.api.Field;

/** The contract of field plugins, at points of the unit cube and times up to some months. */
final class FieldContract {
    private static final int POINTS = 200;
    private static final String VARIABLES = "xyzt";

    private FieldContract() {}

    static void add(Checks<Field> checks) {
        checks.add(
                "values are finite",
                field -> IntStream.range(0, POINTS)
                        .mapToObj(FieldContract::point)
                        .forEach(point -> require(
                                Double.isFinite(at(field, point)),
                                () -> "it is " + at(field, point) + " at " + Arrays.toString(point))));
        checks.add(
                "changes only with the variables that it admits to",
                field -> eachVariable((variable, point) -> require(
                        field.dependsOn(variable)
                                || Double.compare(at(field, point), moved(field, point, variable, point[variable] / 3))
                                        == 0,
                        () -> "it changes with " + VARIABLES.charAt(variable) + ", but dependsOn(" + variable
                                + ") is false")));
        checks.add(
                "derivatives agree with differences",
                field -> eachVariable((variable, point) -> field.derivative(variable)
                        .ifPresent(derivative -> Checks.requireSlope(
                                "the derivative by " + VARIABLES.charAt(variable),
                                value -> moved(field, point, variable, value),
                                at(derivative, point),
                                point[variable],
                                Arrays.toString(point)))));
        checks.add("jumps ascend", field -> {
            double[] jumps = field.jumps();
            require(
                    IntStream.range(1, jumps.length).allMatch(i -> jumps[i] > jumps[i - 1]),
                    () -> "the jumps are " + Arrays.toString(jumps));
        });
        checks.add(
                ThreadSafety.FACT,
                field -> ThreadSafety.check(field, POINTS, 4, i -> new double[] {at(field, point(i))}));
    }

    private static void eachVariable(BiConsumer<Integer, double[]> check) {
        for (int i = 0; i < POINTS; i++) {
            check.accept(i % VARIABLES.length(), point(i));
        }
    }

    private static double[] point(int number) {
        SplittableRandom random = new SplittableRandom(number);
        return new double[] {
            random.nextDouble(), random.nextDouble(), random.nextDouble(), Math.pow(10, random.nextDouble(-1, 7))
        };
    }

    private static double moved(Field field, double[] point, int variable, double value) {
        double[] other = point.clone();
        other[variable] = value;
        return at(field, other);
    }

    private static double at(Field field, double[] point) {
        return field.at(point[0], point[1], point[2], point[3]);
    }
}
