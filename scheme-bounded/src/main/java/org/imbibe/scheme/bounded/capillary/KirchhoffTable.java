package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;

/**
 * A rock type's capillary curve before scaling, linear between evenly spaced knots, and two integrals along it from the
 * dry end: the Kirchhoff potential Φ = −∫ γ dp_c, and the share Π = −∫ f_n dp_c that the total flow feels.
 */
final class KirchhoffTable {
    private final int intervals;
    private final double driest;
    private final double density;
    private final double[] pressure;
    private final double[] counterflow;
    private final double[] nonwetting;
    private final double[] potential;
    private final double[] share;
    private final double strength;
    private final double greatestCounterflow;

    KirchhoffTable(RockType type) {
        LawEvaluator laws = LawEvaluator.typical(type);
        intervals = type.intervals();
        pressure = new double[intervals + 1];
        counterflow = new double[intervals + 1];
        nonwetting = new double[intervals + 1];
        potential = new double[intervals + 1];
        share = new double[intervals + 1];
        driest = type.residualWetting();
        density = intervals / type.mobileSpan();
        for (int i = 0; i <= intervals; i++) {
            double s = i < intervals ? driest + i / density : 1 - type.residualNonwetting();
            double curve = laws.capillaryCurve(s);
            pressure[i] = i == 0 ? curve : Math.min(curve, pressure[i - 1]);
            double wetting = laws.wettingMobility(s);
            double other = laws.nonwettingMobility(s);
            counterflow[i] = MobilityTable.series(wetting, other);
            nonwetting[i] = wetting == 0 ? 1 : 1 - wetting / (wetting + other);
        }
        for (int i = 0; i < intervals; i++) {
            potential[i + 1] = integral(potential, counterflow, i, 1);
            share[i + 1] = integral(share, nonwetting, i, 1);
        }
        double[] rises = IntStream.range(0, intervals)
                .filter(i -> counterflow[i] > 0)
                .mapToDouble(i -> potential[i + 1] - potential[i])
                .sorted()
                .toArray();
        strength = rises.length == 0 ? 0 : rises[rises.length / 2] * rises.length;
        greatestCounterflow = Arrays.stream(counterflow).max().orElseThrow();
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
        if (value >= pressure[0]) {
            return 0;
        }
        if (value <= pressure[intervals]) {
            return intervals;
        }
        int i = 0;
        for (int stride = intervals / 2; stride > 0; stride /= 2) {
            i += pressure[i + stride] > value ? stride : 0;
        }
        return i + (pressure[i] - value) / (pressure[i] - pressure[i + 1]);
    }

    double pressure(double place) {
        return linear(pressure, place);
    }

    /** Returns dp_c/ds. */
    double pressureSlope(double place) {
        int i = interval(place);
        return (pressure[i + 1] - pressure[i]) * density;
    }

    double counterflow(double place) {
        return linear(counterflow, place);
    }

    double nonwettingFraction(double place) {
        return linear(nonwetting, place);
    }

    double potential(double place) {
        int i = interval(place);
        return integral(potential, counterflow, i, place - i);
    }

    /** Returns Π at a pressure and its place. Above the curve's greatest pressure only the non-wetting phase moves. */
    double share(double place, double value) {
        int i = interval(place);
        return integral(share, nonwetting, i, place - i) - (value > pressure[0] ? value - pressure[0] : 0);
    }

    private double integral(double[] sums, double[] integrand, int i, double part) {
        double mean = integrand[i] + part / 2 * (integrand[i + 1] - integrand[i]);
        return sums[i] + part * (pressure[i] - pressure[i + 1]) * mean;
    }

    private double linear(double[] values, double place) {
        int i = interval(place);
        return place == intervals ? values[intervals] : values[i] + (place - i) * (values[i + 1] - values[i]);
    }

    private int interval(double place) {
        return Math.min((int) place, intervals - 1);
    }
}
