package org.imbibe.api.law;

/** The ends of a difference quotient that stays within [0, 1]. */
final class Differences {
    private static final double STEP = 1e-6;

    private Differences() {}

    static double below(double se) {
        return Math.max(se - STEP, 0);
    }

    static double above(double se) {
        return Math.min(se + STEP, 1);
    }
}
