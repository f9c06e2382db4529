package org.imbibe.physics.twophase.model;

import java.util.function.DoublePredicate;
import org.imbibe.api.InputException;

/**
 * Mobilities and fractional flow, linear between evenly spaced knots. The knots span exactly the range in which both
 * phases move, so interpolation never mobilizes a phase that the law holds fast. Beyond that range the table is flat,
 * which is right for the fractional flow but not for the mobility of the one phase that still moves.
 */
public final class MobilityTable {
    private static final int INTERVALS = 2048;

    private final double low;
    private final double high;
    private final double density;
    private final double[] wetting = new double[INTERVALS + 2];
    private final double[] nonwetting = new double[INTERVALS + 2];
    private final double[] fraction = new double[INTERVALS + 2];
    private final double[] counterflow = new double[INTERVALS + 2];

    MobilityTable(LawEvaluator laws) {
        RockType material = laws.type();
        double driest = material.residualWetting();
        double wettest = 1 - material.residualNonwetting();
        String key = laws.type().prefix() + "relperm";
        if (laws.wettingMobility(driest) > 0 || laws.nonwettingMobility(wettest) > 0) {
            throw new InputException(
                    key,
                    "each phase must stop flowing at its residual saturation: the wetting curve must be 0 at s = "
                            + driest + " and the non-wetting curve 0 at s = " + wettest);
        }
        low = lastStill(s -> laws.wettingMobility(s) == 0, driest, wettest);
        high = lastStill(s -> laws.nonwettingMobility(s) == 0, wettest, driest);
        if (!(low < high) && !laws.type().localMobility()) {
            throw new InputException(key, "there is no saturation at which both phases flow");
        }
        density = INTERVALS / (high - low);
        for (int i = 0; i < fraction.length; i++) {
            double s = i < INTERVALS ? low + i / density : high;
            wetting[i] = laws.wettingMobility(s);
            nonwetting[i] = laws.nonwettingMobility(s);
            fraction[i] = wetting[i] == 0 ? 0 : wetting[i] / (wetting[i] + nonwetting[i]);
            counterflow[i] = fraction[i] * nonwetting[i];
        }
    }

    /** Bisects for the saturation farthest from {@code still} at which a phase is still at rest. */
    private static double lastStill(DoublePredicate atRest, double still, double moving) {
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
        double fractionRise = fraction[i + 1] - fraction[i];
        double counterflowRise = counterflow[i + 1] - counterflow[i];
        point.saturation = s;
        point.wetting = wetting[i] + along * (wetting[i + 1] - wetting[i]);
        point.nonwetting = nonwetting[i] + along * (nonwetting[i + 1] - nonwetting[i]);
        point.fraction = fraction[i] + along * fractionRise;
        point.counterflow = counterflow[i] + along * counterflowRise;
        point.fractionSlope = fractionRise * density;
        point.counterflowSlope = counterflowRise * density;
    }

    public double wetting(double s) {
        return interpolate(wetting, s);
    }

    public double nonwetting(double s) {
        return interpolate(nonwetting, s);
    }

    public double fraction(double s) {
        return interpolate(fraction, s);
    }

    public double wettingSlope(double s) {
        return slope(wetting, s);
    }

    public double nonwettingSlope(double s) {
        return slope(nonwetting, s);
    }

    public double fractionSlope(double s) {
        return slope(fraction, s);
    }

    /** Returns the steepest slope of the fractional flow between two saturations. */
    public double steepestFraction(double from, double to) {
        double steepest = 0;
        for (int i = (int) position(from); i <= (int) position(to); i++) {
            steepest = Math.max(steepest, Math.abs(fraction[i + 1] - fraction[i]));
        }
        return steepest * density;
    }

    /**
     * Returns the steepest slope, with respect to this rock's saturation, of the counter-current mobility λ_w λ_n / (λ_w
     * + λ_n), when the other phase comes from a cell where its mobility is at most the one given.
     */
    public double steepestExchange(double otherWetting, double otherNonwetting) {
        double steepest = 0;
        for (int i = 0; i < INTERVALS; i++) {
            double sinking = series(wetting[i + 1], otherNonwetting) - series(wetting[i], otherNonwetting);
            double rising = series(otherWetting, nonwetting[i]) - series(otherWetting, nonwetting[i + 1]);
            steepest = Math.max(steepest, Math.max(Math.abs(sinking), Math.abs(rising)));
        }
        return steepest * density;
    }

    /** Returns the steepest slope of the counter-current mobility within this rock. */
    public double steepestCounterflow() {
        double steepest = 0;
        for (int i = 0; i < INTERVALS; i++) {
            steepest = Math.max(steepest, Math.abs(counterflow[i + 1] - counterflow[i]));
        }
        return steepest * density;
    }

    /** Returns a b / (a + b): the mobility with which two phases pass each other. */
    public static double series(double a, double b) {
        double product = a * b;
        return product == 0 ? 0 : product / (a + b);
    }

    private double position(double s) {
        return s <= low ? 0 : s >= high ? INTERVALS : (s - low) * density;
    }

    private double interpolate(double[] values, double s) {
        double position = position(s);
        int i = (int) position;
        return values[i] + (position - i) * (values[i + 1] - values[i]);
    }

    private double slope(double[] values, double s) {
        int i = Math.min((int) position(s), INTERVALS - 1);
        return s < low || s > high ? 0 : (values[i + 1] - values[i]) * density;
    }
}
