package org.imbibe.api.law;

import java.util.function.DoubleUnaryOperator;

/** What the default methods find out about a curve from its values alone, within [0, 1]. */
final class Differences {
    /** A curve that is positive this near to an end is taken to start there. */
    static final double NEAR_END = 1e-6;

    private static final double STEP = 1e-6;

    private Differences() {}

    static double below(double se) {
        return Math.max(se - STEP, 0);
    }

    static double above(double se) {
        return Math.min(se + STEP, 1);
    }

    /** Bisects for the point nearest to {@code positive} at which a monotone curve is still zero. */
    static double lastZero(DoubleUnaryOperator curve, double zero, double positive) {
        double from = zero;
        double to = positive;
        while (Math.abs(to - from) > 1e-14) {
            double middle = (from + to) / 2;
            if (curve.applyAsDouble(middle) > 0) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return from;
    }
}
