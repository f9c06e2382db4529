package org.imbibe.physics.twophase.model;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;

/** Holds the laws of one cell to the contracts of their slots, at evenly spaced saturations. */
final class LawCheck {
    /** A step the wrong way is round-off if it is below this share of the values. */
    private static final double ROUND_OFF = 1e-9;

    /** Curves that are scaled by the oil's permeability at connate water may pass 1, but hardly this. */
    private static final double LIKELY_PERCENT = 2;

    private final LawEvaluator laws;
    private final RockType type;
    private final int intervals;

    LawCheck(LawEvaluator laws, int intervals) {
        this.laws = laws;
        this.type = laws.type();
        this.intervals = intervals;
    }

    void relperm(Notes notes) {
        double top = Math.max(wetting(intervals), nonwetting(intervals));
        if (laws.wettingRelperm(0) > 0 || laws.nonwettingRelperm(1) > 0) {
            throw new InputException(
                    type.prefix() + "relperm",
                    "each phase must stop flowing at its residual saturation: the wetting curve must be 0 at s = "
                            + type.residualWetting() + " and the non-wetting curve 0 at s = "
                            + (1 - type.residualNonwetting()));
        }
        if (top > LIKELY_PERCENT) {
            notes.add(
                    type.prefix() + "relperm",
                    "a relative permeability exceeds 2; if it is in per cent, divide it by 100 or write % after it");
        }
    }

    /** Returns whether there is a capillary pressure. */
    boolean capillary() {
        return capillary(intervals) > 0;
    }

    /** Returns whether the capillary pressure is dynamic. */
    boolean relaxation() {
        return IntStream.rangeClosed(0, 32)
                        .mapToDouble(i -> laws.relaxation(saturation(i, 32)))
                        .sum()
                > 0;
    }

    /** Checks the curves that follow drainage to several depths, and then starts the history again. */
    void scanningCurves() {
        int coarser = Math.max(intervals / 8, 8);
        for (int quarters = 3; quarters >= 0; quarters--) {
            laws.remember(saturation(quarters, 4), false);
            wetting(coarser);
            nonwetting(coarser);
            capillary(coarser);
        }
        laws.remember(1, true);
    }

    private double wetting(int count) {
        return monotone(
                laws::wettingRelperm,
                1,
                count,
                true,
                "the wetting curve must never fall as the saturation rises, but falls");
    }

    private double nonwetting(int count) {
        return monotone(
                laws::nonwettingRelperm,
                -1,
                count,
                true,
                "the non-wetting curve must never rise with the wetting saturation, but rises");
    }

    private double capillary(int count) {
        return monotone(
                laws::capillaryCurve,
                -1,
                count,
                false,
                "the capillary pressure must never rise with the wetting saturation, but rises");
    }

    /** Returns the greatest size of the curve. */
    private double monotone(DoubleUnaryOperator curve, int direction, int count, boolean relperm, String fault) {
        double[] values = new double[count + 1];
        double greatest = 0;
        for (int i = 0; i <= count; i++) {
            values[i] = curve.applyAsDouble(saturation(i, count));
            greatest = Math.max(greatest, Math.abs(values[i]));
        }
        for (int i = 0; i < count; i++) {
            if (direction * (values[i] - values[i + 1]) > ROUND_OFF * Math.abs(values[i]) + 1e-14 * greatest) {
                throw new InputException(
                        type.prefix() + (relperm ? "relperm" : "capillary"),
                        String.format(
                                Locale.ROOT,
                                "in the law %s, %s from %.6g at saturation %.6g to %.6g at %.6g",
                                laws.name(relperm),
                                fault,
                                values[i],
                                saturation(i, count),
                                values[i + 1],
                                saturation(i + 1, count)));
            }
        }
        return greatest;
    }

    private double saturation(int i, int count) {
        return i == count ? 1 - type.residualNonwetting() : type.residualWetting() + type.mobileSpan() * i / count;
    }
}
