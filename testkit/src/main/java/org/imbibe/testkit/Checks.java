package org.imbibe.testkit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Gathers named checks, each of which gets an instance of its own. */
final class Checks<T> {
    private final String prefix;
    private final Supplier<T> plugins;
    private final List<DynamicTest> tests;

    Checks(String prefix, Supplier<T> plugins, List<DynamicTest> tests) {
        this.prefix = prefix;
        this.plugins = plugins;
        this.tests = tests;
    }

    void add(String fact, ThrowingConsumer<T> check) {
        String name = prefix + fact;
        tests.add(DynamicTest.dynamicTest(name, () -> {
            try {
                check.accept(plugins.get());
            } catch (AssertionError e) {
                // Maven reports a dynamic test by its number, not its name.
                throw new AssertionError("[" + name + "] " + e.getMessage(), e.getCause());
            }
        }));
    }

    /** Adds a check for the plugins that claim something. */
    void addIf(Predicate<T> claims, String fact, ThrowingConsumer<T> check) {
        if (claims.test(plugins.get())) {
            add(fact, check);
        }
    }

    static void require(boolean holds, Supplier<String> otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise.get());
        }
    }

    /** A slope may be anywhere between the one-sided differences, which leaves room for kinks. */
    static void requireSlope(String name, DoubleUnaryOperator curve, double slope, double at, Object where) {
        double step = 1e-5;
        double value = curve.applyAsDouble(at);
        double below = (value - curve.applyAsDouble(at - step)) / step;
        double above = (curve.applyAsDouble(at + step) - value) / step;
        double slack = 1e-4 * Math.max(Math.abs(below), Math.abs(above)) + 1e-8 * Math.abs(value) + 1e-9;
        require(
                slope >= Math.min(below, above) - slack && slope <= Math.max(below, above) + slack,
                () -> name + " is " + slope + " at " + at + ", but differences give " + (below + above) / 2 + " ("
                        + where + ")");
    }
}
