package org.imbibe.physics.twophase.model;

import java.util.function.DoublePredicate;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Mobilities and fractional flow, linear between evenly spaced knots. The knots span exactly the range in which both
 * phases move, so interpolation never mobilizes a phase that the law holds fast. Beyond that range the table is flat,
 * which is right for the fractional flow but not for the mobility of the one phase that still moves.
 */
public final class MobilityTable {
    // With a table for each cell, a look-up is a miss of the cache. So the fractions, which are all that advection
    // reads, lie close together, and each knot has its other values side by side.
    private static final int WETTING = 0;
    private static final int NONWETTING = 1;
    private static final int COUNTERFLOW = 2;
    private static final int STRIDE = 3;
    private static final int FRACTION = STRIDE;

    private final int intervals;
    private final double low;
    private final double high;
    private final double density;
    private final double[] knots;
    private final double steepestFraction;
    private final double steepestCounterflow;
    private @Nullable Exchange lastExchange;

    /** The arguments and the result of {@link #steepestExchange}, which seldom change. */
    private record Exchange(double otherWetting, double otherNonwetting, double steepest) {}

    MobilityTable(LawEvaluator laws, int intervals) {
        this.intervals = intervals;
        double driest = laws.type().residualWetting();
        double wettest = 1 - laws.type().residualNonwetting();
        low = lastStill(s -> laws.wettingMobility(s) == 0, driest, wettest);
        high = lastStill(s -> laws.nonwettingMobility(s) == 0, wettest, driest);
        if (!(low < high) && !laws.type().localMobility()) {
            throw new InputException(
                    laws.type().prefix() + "relperm", "there is no saturation at which both phases flow");
        }
        density = intervals / (high - low);
        knots = new double[(STRIDE + 1) * (intervals + 2)];
        for (int i = 0; i < intervals + 2; i++) {
            double s = i < intervals ? low + i / density : high;
            double wetting = laws.wettingMobility(s);
            double nonwetting = laws.nonwettingMobility(s);
            double fraction = wetting == 0 ? 0 : wetting / (wetting + nonwetting);
            knots[place(WETTING, i)] = wetting;
            knots[place(NONWETTING, i)] = nonwetting;
            knots[place(FRACTION, i)] = fraction;
            knots[place(COUNTERFLOW, i)] = fraction * nonwetting;
        }
        steepestFraction = steepest(FRACTION, 0, intervals);
        steepestCounterflow = steepest(COUNTERFLOW, 0, intervals);
    }

    /** Bisects for the saturation farthest from {@code still} at which a phase is still at rest. */
    private static double lastStill(DoublePredicate atRest, double still, double moving) {
        if (!atRest.test(still + Math.copySign(1e-12, moving - still))) {
            return still;
        }
        double from = still;
        double to = moving;
        for (int i = 0; i < 60; i++) {
            double middle = (from + to) / 2;
            if (atRest.test(middle)) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return Math.abs(from - still) < 1e-12 ? still : from;
    }

    /** Returns the saturation up to which the wetting phase is at rest. */
    public double low() {
        return low;
    }

    /** Returns the saturation from which the non-wetting phase is at rest. */
    public double high() {
        return high;
    }

    /** Looks everything up at once. */
    public void read(double s, MobilityPoint point) {
        double position = position(s);
        int i = (int) position;
        double along = position - i;
        point.saturation = s;
        point.wetting = value(WETTING, i) + along * rise(WETTING, i);
        point.nonwetting = value(NONWETTING, i) + along * rise(NONWETTING, i);
        point.fraction = value(FRACTION, i) + along * rise(FRACTION, i);
        point.counterflow = value(COUNTERFLOW, i) + along * rise(COUNTERFLOW, i);
        point.fractionSlope = rise(FRACTION, i) * density;
        point.counterflowSlope = rise(COUNTERFLOW, i) * density;
    }

    /** Looks up only the fractional flow and its slope. */
    void readFraction(double s, MobilityPoint point) {
        double position = position(s);
        int i = (int) position;
        point.saturation = s;
        point.fraction = value(FRACTION, i) + (position - i) * rise(FRACTION, i);
        point.fractionSlope = rise(FRACTION, i) * density;
    }

    public double wetting(double s) {
        return interpolate(WETTING, s);
    }

    public double nonwetting(double s) {
        return interpolate(NONWETTING, s);
    }

    public double fraction(double s) {
        return interpolate(FRACTION, s);
    }

    public double wettingSlope(double s) {
        return slope(WETTING, s);
    }

    public double nonwettingSlope(double s) {
        return slope(NONWETTING, s);
    }

    public double fractionSlope(double s) {
        return slope(FRACTION, s);
    }

    /** Returns the steepest slope of the fractional flow between two saturations. */
    public double steepestFraction(double from, double to) {
        return from <= low && to >= high
                ? steepestFraction
                : steepest(FRACTION, (int) position(from), (int) position(to));
    }

    /**
     * Returns the steepest slope, with respect to this rock's saturation, of the counter-current mobility λ_w λ_n / (λ_w
     * + λ_n), when the other phase comes from a cell where its mobility is at most the one given.
     */
    public double steepestExchange(double otherWetting, double otherNonwetting) {
        Exchange last = lastExchange;
        if (last != null && last.otherWetting == otherWetting && last.otherNonwetting == otherNonwetting) {
            return last.steepest;
        }
        double steepest = steepestExchange(low, high, otherWetting, otherNonwetting);
        lastExchange = new Exchange(otherWetting, otherNonwetting, steepest);
        return steepest;
    }

    /** Returns the same between two saturations. */
    public double steepestExchange(double from, double to, double otherWetting, double otherNonwetting) {
        double steepest = 0;
        for (int i = (int) position(from), last = (int) position(to); i <= last; i++) {
            double sinking =
                    series(value(WETTING, i + 1), otherNonwetting) - series(value(WETTING, i), otherNonwetting);
            double rising = series(otherWetting, value(NONWETTING, i)) - series(otherWetting, value(NONWETTING, i + 1));
            steepest = Math.max(steepest, Math.max(Math.abs(sinking), Math.abs(rising)));
        }

        return steepest * density;
    }

    /** Returns the steepest slope of the counter-current mobility within this rock. */
    public double steepestCounterflow() {
        return steepestCounterflow;
    }

    /** Returns a b / (a + b): the mobility with which two phases pass each other. */
    public static double series(double a, double b) {
        double product = a * b;
        return product == 0 ? 0 : product / (a + b);
    }

    private double position(double s) {
        return s <= low ? 0 : s >= high ? intervals : (s - low) * density;
    }

    private double value(int column, int knot) {
        return knots[place(column, knot)];
    }

    private int place(int column, int knot) {
        return column == FRACTION ? knot : intervals + 2 + STRIDE * knot + column;
    }

    private double rise(int column, int knot) {
        return value(column, knot + 1) - value(column, knot);
    }

    private double steepest(int column, int first, int last) {
        double steepest = 0;
        for (int i = first; i <= last; i++) {
            steepest = Math.max(steepest, Math.abs(rise(column, i)));
        }
        return steepest * density;
    }

    private double interpolate(int column, double s) {
        double position = position(s);
        int i = (int) position;
        return value(column, i) + (position - i) * rise(column, i);
    }

    private double slope(int column, double s) {
        return s < low || s > high ? 0 : rise(column, Math.min((int) position(s), intervals - 1)) * density;
    }
}
