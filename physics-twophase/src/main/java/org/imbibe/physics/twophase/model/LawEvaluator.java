package org.imbibe.physics.twophase.model;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.imbibe.api.Plugin;
import org.imbibe.api.SimulationException;
import org.imbibe.api.law.Law;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the laws of one cell at a time, for one thread: scaled by the residuals, flat beyond them, regularized, and
 * guarded against laws that throw or return nonsense. Arguments are wetting saturations, and slopes are with respect to
 * them. Mobilities are k / μ.
 */
public final class LawEvaluator {
    private final @Nullable PorousMedium medium;
    private final List<RockType> types;
    private final int historySize;
    private final CellRock forRelperm;
    private final CellRock forCapillary;
    private final double wettingFluidity;
    private final double nonwettingFluidity;
    private final double cutoff;
    private final double[] relpermHistory;
    private final double[] capillaryHistory;
    private RockType type;
    private RockType.Definition material;

    /** This cell's capillary scale, or 0 before it is needed. */
    private double scale;

    /** The least and greatest effective saturation at which the capillary law is used, or NaN before they are needed. */
    private double regularFrom = Double.NaN;

    private double regularTo = Double.NaN;

    LawEvaluator(@Nullable PorousMedium medium, List<RockType> types, int historySize) {
        this.medium = medium;
        this.types = types;
        this.historySize = historySize;
        type = types.get(0);
        material = type.definition();
        forRelperm = new CellRock(medium, material);
        forCapillary = new CellRock(medium, material);
        wettingFluidity = 1 / material.wettingViscosity();
        nonwettingFluidity = 1 / material.nonwettingViscosity();
        cutoff = material.cutoff();
        relpermHistory = new double[historySize];
        capillaryHistory = new double[historySize];
    }

    /** Returns the laws of a rock type in a typical rock, for tabulating those that are the same in every cell. */
    public static LawEvaluator typical(RockType type) {
        return new LawEvaluator(null, List.of(type), 0);
    }

    /** Moves to a cell or ghost. */
    public LawEvaluator at(int cell) {
        RockType next = types.get(Objects.requireNonNull(medium).material()[cell]);
        if (!next.equals(type) || next.localCapillarity()) {
            regularFrom = Double.NaN;
        }
        type = next;
        scale = 0;
        material = type.definition();
        forRelperm.moveTo(cell, material, historySize * cell);
        forCapillary.moveTo(
                cell,
                material,
                historySize == 0 ? 0 : historySize * cell + material.relperm().historySize());
        return this;
    }

    public RockType type() {
        return type;
    }

    /** Returns the effective saturation, within [0, 1]. */
    public double effective(double s) {
        if (s >= 1 - material.residualNonwetting()) {
            return 1;
        }
        return s <= material.residualWetting() ? 0 : Math.min(1, (s - material.residualWetting()) / type.mobileSpan());
    }

    public double wettingMobility(double s) {
        return wettingFluidity * evaluate(Curve.WETTING, effective(s));
    }

    public double nonwettingMobility(double s) {
        return nonwettingFluidity * evaluate(Curve.NONWETTING, effective(s));
    }

    public double wettingMobilitySlope(double s) {
        return wettingFluidity * slope(Curve.WETTING_SLOPE, s);
    }

    public double nonwettingMobilitySlope(double s) {
        return nonwettingFluidity * slope(Curve.NONWETTING_SLOPE, s);
    }

    /** Returns λ_w / (λ_w + λ_n). */
    public double fractionalFlow(double s) {
        double wetting = wettingMobility(s);
        return wetting == 0 ? 0 : wetting / (wetting + nonwettingMobility(s));
    }

    /** Returns {@link #capillaryScale} times {@link #capillaryCurve}. */
    public double capillaryPressure(double s) {
        return type.hasCapillarity() ? capillaryScale() * capillaryCurve(s) : 0;
    }

    /** Returns the slope of {@link #capillaryPressure}. */
    public double capillarySlope(double s) {
        if (!type.hasCapillarity() || outside(s)) {
            return 0;
        }
        return capillaryScale() * evaluate(Curve.CAPILLARY_SLOPE, regular(effective(s))) / type.mobileSpan();
    }

    /** Returns the factor on this cell's capillary curve. */
    public double capillaryScale() {
        if (scale == 0) {
            scale = evaluate(Curve.CAPILLARY_SCALE, 1);
        }
        return scale;
    }

    /** Returns the capillary pressure before scaling. Near an end where it is infinite, it follows its tangent. */
    public double capillaryCurve(double s) {
        double se = effective(s);
        double from = regular(se);
        double pressure = evaluate(Curve.CAPILLARY, from);
        return from == se ? pressure : pressure + (se - from) * evaluate(Curve.CAPILLARY_SLOPE, from);
    }

    /** Starts or updates the history of this cell. */
    void remember(double s, boolean start) {
        remember(Curve.WETTING, forRelperm, relpermHistory, effective(s), start);
        remember(Curve.CAPILLARY, forCapillary, capillaryHistory, effective(s), start);
    }

    boolean readRock() {
        return forRelperm.wasRead() || forCapillary.wasRead();
    }

    private void remember(Curve curve, CellRock view, double[] scratch, double se, boolean start) {
        Law law = lawOf(curve);
        int size = law.historySize();
        double[] history = Objects.requireNonNull(medium).history();
        System.arraycopy(history, view.historyStart(), scratch, 0, size);
        try {
            if (start) {
                law.start(se, view, scratch);
            } else {
                law.remember(se, view, scratch);
            }
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw failure(curve, se, "threw " + thrown + " while keeping its history", thrown);
        }
        System.arraycopy(scratch, 0, history, view.historyStart(), size);
        scale = 0;
        regularFrom = Double.NaN;
    }

    /** Returns the nearest effective saturation at which the capillary law itself is used. */
    private double regular(double se) {
        if (se >= cutoff && se <= 1 - cutoff) {
            return se;
        }
        if (Double.isNaN(regularFrom)) {
            regularFrom = Double.isInfinite(call(Curve.CAPILLARY, 0)) ? cutoff : 0;
            regularTo = Double.isInfinite(call(Curve.CAPILLARY, 1)) ? 1 - cutoff : 1;
        }
        return Math.min(regularTo, Math.max(regularFrom, se));
    }

    private boolean outside(double s) {
        return s < material.residualWetting() || s > 1 - material.residualNonwetting();
    }

    private double slope(Curve curve, double s) {
        return outside(s) ? 0 : evaluate(curve, effective(s)) / type.mobileSpan();
    }

    private double evaluate(Curve curve, double se) {
        double value = call(curve, se);
        if (Double.isFinite(value) && value >= curve.least) {
            return value;
        }
        if (curve.isSlope() && (se == 0 || se == 1)) {
            // Curves such as van Genuchten's have a vertical tangent at an end.
            return evaluate(curve, Math.abs(se - 1e-6));
        }
        throw failure(curve, se, "gave " + value + " for " + curve.meaning, null);
    }

    private double call(Curve curve, double se) {
        try {
            return switch (curve) {
                case WETTING -> material.relperm().wetting(se, forRelperm);
                case NONWETTING -> material.relperm().nonwetting(se, forRelperm);
                case WETTING_SLOPE -> material.relperm().wettingSlope(se, forRelperm);
                case NONWETTING_SLOPE -> material.relperm().nonwettingSlope(se, forRelperm);
                case CAPILLARY -> material.capillary().pressure(se, forCapillary);
                case CAPILLARY_SLOPE -> material.capillary().slope(se, forCapillary);
                case CAPILLARY_SCALE -> material.capillary().scale(forCapillary);
            };
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw failure(curve, se, "threw " + thrown + " for " + curve.meaning, thrown);
        }
    }

    private Law lawOf(Curve curve) {
        return curve.ofRelperm() ? material.relperm() : material.capillary();
    }

    private SimulationException failure(Curve curve, double se, String what, @Nullable Throwable cause) {
        Class<?> law = lawOf(curve).getClass();
        Plugin plugin = law.getAnnotation(Plugin.class);
        String message = String.format(
                Locale.ROOT,
                "the law %s%s = %s %s at saturation %.6g (effective %.6g). Correct the law or its parameters.",
                type.prefix(),
                curve.ofRelperm() ? "relperm" : "capillary",
                plugin == null ? law.getName() : plugin.name(),
                what,
                material.residualWetting() + se * type.mobileSpan(),
                se);
        return cause == null ? new SimulationException(message) : new SimulationException(message, cause);
    }

    private enum Curve {
        WETTING("the wetting curve", 0),
        NONWETTING("the non-wetting curve", 0),
        WETTING_SLOPE("the slope of the wetting curve", Double.NEGATIVE_INFINITY),
        NONWETTING_SLOPE("the slope of the non-wetting curve", Double.NEGATIVE_INFINITY),
        CAPILLARY("the pressure", Double.NEGATIVE_INFINITY),
        CAPILLARY_SLOPE("the slope of the pressure", Double.NEGATIVE_INFINITY),
        CAPILLARY_SCALE("its scale", Double.MIN_VALUE);

        private final String meaning;
        private final double least;

        Curve(String meaning, double least) {
            this.meaning = meaning;
            this.least = least;
        }

        boolean ofRelperm() {
            return compareTo(CAPILLARY) < 0;
        }

        boolean isSlope() {
            return this == WETTING_SLOPE || this == NONWETTING_SLOPE || this == CAPILLARY_SLOPE;
        }
    }
}
