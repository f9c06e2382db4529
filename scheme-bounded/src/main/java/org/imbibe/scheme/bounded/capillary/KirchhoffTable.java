package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;

/**
 * A rock type's capillary curve before scaling, linear between evenly spaced knots, and two integrals along it from the
 * dry end: the Kirchhoff potential Φ = −∫ γ dp_c, and the share Π = −∫ f_n dp_c that the total flow feels.
 */
final class KirchhoffTable {
    // Each knot has its values side by side, since with a table for each cell a look-up is a miss of the cache.
    private static final int PRESSURE = 0;
    private static final int COUNTERFLOW = 1;
    private static final int NONWETTING = 2;
    private static final int POTENTIAL = 3;
    private static final int SHARE = 4;
    private static final int STRIDE = 5;

    private final int intervals;
    private final double driest;
    private final double density;
    private final double[] knots;
    private final double greatestPressure;
    private final double leastPressure;
    private final double strength;
    private final double greatestCounterflow;

    KirchhoffTable(RockType type) {
        LawEvaluator laws = LawEvaluator.typical(type);
        intervals = type.intervals();
        knots = new double[STRIDE * (intervals + 1)];
        driest = type.residualWetting();
        density = intervals / type.mobileSpan();
        double greatest = 0;
        for (int i = 0; i <= intervals; i++) {
            double s = i < intervals ? driest + i / density : 1 - type.residualNonwetting();
            double curve = laws.capillaryCurve(s);
            double wetting = laws.wettingMobility(s);
            double other = laws.nonwettingMobility(s);
            knots[STRIDE * i + PRESSURE] = i == 0 ? curve : Math.min(curve, value(PRESSURE, i - 1));
            knots[STRIDE * i + COUNTERFLOW] = MobilityTable.series(wetting, other);
            knots[STRIDE * i + NONWETTING] = wetting == 0 ? 1 : 1 - wetting / (wetting + other);
            greatest = Math.max(greatest, value(COUNTERFLOW, i));
        }
        double[] rises = new double[intervals];
        int count = 0;
        for (int i = 0; i < intervals; i++) {
            knots[STRIDE * (i + 1) + POTENTIAL] = integral(POTENTIAL, COUNTERFLOW, i, 1);
            knots[STRIDE * (i + 1) + SHARE] = integral(SHARE, NONWETTING, i, 1);
            if (value(COUNTERFLOW, i) > 0) {
                rises[count++] = value(POTENTIAL, i + 1) - value(POTENTIAL, i);
            }
        }
        Arrays.sort(rises, 0, count);
        strength = count == 0 ? 0 : rises[count / 2] * count;
        greatestCounterflow = greatest;
        greatestPressure = value(PRESSURE, 0);
        leastPressure = value(PRESSURE, intervals);
    }

    /** Returns the range that Φ would have if its median slope held throughout, which a short steep part cannot inflate. */
    double strength() {
        return strength;
    }

    double greatestCounterflow() {
        return greatestCounterflow;
    }

    /** Returns the place of a saturation among the knots, which the other methods take. */
    double place(double s) {
        double place = (s - driest) * density;
        return place < 0 ? 0 : place > intervals ? intervals : place;
    }

    /** Returns a place at which the curve has the given pressure, or the nearer end if there is none. */
    double placeOfPressure(double value) {
        return placeOfPressure(value, intervals / 2.0);
    }

    /** Does the same, searching outward from a place that is likely to be near. */
    double placeOfPressure(double value, double near) {
        if (value >= greatestPressure) {
            return 0;
        }
        if (value <= leastPressure) {
            return intervals;
        }
        int above = interval(near);
        int below = above + 1;
        for (int stride = 2; value(PRESSURE, above) <= value; stride *= 2) {
            below = above;
            above = Math.max(0, above - stride);
        }
        for (int stride = 2; value(PRESSURE, below) > value; stride *= 2) {
            above = below;
            below = Math.min(intervals, below + stride);
        }
        while (below - above > 1) {
            int middle = (above + below) >>> 1;
            if (value(PRESSURE, middle) > value) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above + (value(PRESSURE, above) - value) / (value(PRESSURE, above) - value(PRESSURE, below));
    }

    double pressure(double place) {
        return linear(PRESSURE, place);
    }

    /** Returns dp_c/ds. */
    double pressureSlope(double place) {
        int i = interval(place);
        return (value(PRESSURE, i + 1) - value(PRESSURE, i)) * density;
    }

    double counterflow(double place) {
        return linear(COUNTERFLOW, place);
    }

    double nonwettingFraction(double place) {
        return linear(NONWETTING, place);
    }

    double potential(double place) {
        int i = interval(place);
        return integral(POTENTIAL, COUNTERFLOW, i, place - i);
    }

    /** Returns Π at a pressure and its place. Above the curve's greatest pressure only the non-wetting phase moves. */
    double share(double place, double value) {
        int i = interval(place);
        return integral(SHARE, NONWETTING, i, place - i) - (value > greatestPressure ? value - greatestPressure : 0);
    }

    private double integral(int sums, int integrand, int i, double part) {
        double mean = value(integrand, i) + part / 2 * (value(integrand, i + 1) - value(integrand, i));
        return value(sums, i) + part * (value(PRESSURE, i) - value(PRESSURE, i + 1)) * mean;
    }

    private double linear(int column, double place) {
        int i = interval(place);
        return place == intervals
                ? value(column, intervals)
                : value(column, i) + (place - i) * (value(column, i + 1) - value(column, i));
    }

    private double value(int column, int knot) {
        return knots[STRIDE * knot + column];
    }

    private int interval(double place) {
        return Math.min((int) place, intervals - 1);
    }
}
