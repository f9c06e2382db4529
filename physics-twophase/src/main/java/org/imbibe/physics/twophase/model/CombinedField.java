package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.jspecify.annotations.Nullable;

/** A function of two fields that depend on time alone. */
record CombinedField(Field first, Field second, DoubleBinaryOperator function) implements Field {
    /** A field plugin may claim to depend on position only because it does not say, but a formula knows. */
    static boolean variesInSpace(@Nullable Field field) {
        return field != null
                && IntStream.range(0, TIME)
                        .anyMatch(axis ->
                                field.dependsOn(axis) && field.derivative(axis).isPresent());
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return function.applyAsDouble(first.at(0, 0, 0, t), second.at(0, 0, 0, t));
    }

    @Override
    public boolean dependsOn(int variable) {
        return variable == TIME && (first.dependsOn(TIME) || second.dependsOn(TIME));
    }

    @Override
    public double[] jumps() {
        return DoubleStream.concat(Arrays.stream(first.jumps()), Arrays.stream(second.jumps()))
                .sorted()
                .distinct()
                .toArray();
    }
}
