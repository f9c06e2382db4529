package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.imbibe.api.InputException;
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
    private static final int[] ONE_CELL = {0};

    private final CellProperties cells;
    private final RockType[] types;
    private final int[] index;
    private final CellRock forRelperm;
    private final CellRock forCapillary;
    private final double[] scratch;
    private @Nullable RockType type;
    private RockType.@Nullable Definition definition;
    private double mobileSpan;

    /** This cell's capillary scale, or 0 before it is needed. */
    private double scale;

    /** This cell's trapped saturation, or NaN before a capillary law asks for it. */
    private double trapped = Double.NaN;

    /** The least and greatest effective saturation at which the capillary law is used, or NaN before they are needed. */
    private double regularFrom = Double.NaN;

    private double regularTo = Double.NaN;

    LawEvaluator(CellProperties cells, RockType[] types, int[] index) {
        this.cells = cells;
        this.types = types;
        this.index = index;
        scratch = new double[cells.historySize];
        forRelperm = new CellRock(cells);
        forCapillary = new CellRock(cells) {
            @Override
            public double trappedNonwetting() {
                if (Double.isNaN(trapped)) {
                    trapped = laws().relperm().criticalNonwetting(forRelperm);
                }
                return trapped;
            }
        };
        if (index.length > 0) {
            at(0);
        }
    }

    /** Evaluates a type in a single cell. */
    LawEvaluator(CellProperties cell, RockType type) {
        this(cell, new RockType[] {type}, ONE_CELL);
    }

    /**
     * Returns the laws in one of a type's cells, for tabulating them. Those that change are taken as in drainage, and at
     * the mean pressure and speed.
     */
    public static LawEvaluator typical(RockType type) {
        return new LawEvaluator(type.sample(), type);
    }

    /** Moves to a cell or ghost. */
    public LawEvaluator at(int cell) {
        RockType next = types[index[cell]];
        if (!next.equals(type) || next.localCapillarity()) {
            regularFrom = Double.NaN;
        }
        type = next;
        scale = 0;
        trapped = Double.NaN;
        RockType.Definition material = next.definition();
        definition = material;
        mobileSpan = next.mobileSpan();
        int kept = cells.historySize == 0 ? 0 : material.relperm().historySize();
        forRelperm.moveTo(cell, material.residualWetting(), material.residualNonwetting(), 0);
        forCapillary.moveTo(cell, material.residualWetting(), material.residualNonwetting(), kept);
        return this;
    }

    public RockType type() {
        return Objects.requireNonNull(type);
    }

    /** Returns the effective saturation, within [0, 1]. */
    public double effective(double s) {
        if (s >= 1 - laws().residualNonwetting()) {
            return 1;
        }
        return s <= laws().residualWetting() ? 0 : Math.min(1, (s - laws().residualWetting()) / mobileSpan);
    }

    private RockType.Definition laws() {
        return Objects.requireNonNull(definition);
    }

    /** Returns the relative permeability of the wetting phase. */
    public double wettingRelperm(double s) {
        return evaluate(Curve.WETTING, effective(s));
    }

    /** Returns the relative permeability of the non-wetting phase. */
    public double nonwettingRelperm(double s) {
        return evaluate(Curve.NONWETTING, effective(s));
    }

    public double wettingMobility(double s) {
        return wettingRelperm(s) / laws().wettingViscosity();
    }

    public double nonwettingMobility(double s) {
        return nonwettingRelperm(s) / laws().nonwettingViscosity();
    }

    public double wettingMobilitySlope(double s) {
        return slope(Curve.WETTING_SLOPE, s) / laws().wettingViscosity();
    }

    public double nonwettingMobilitySlope(double s) {
        return slope(Curve.NONWETTING_SLOPE, s) / laws().nonwettingViscosity();
    }

    /** Returns λ_w / (λ_w + λ_n). */
    public double fractionalFlow(double s) {
        double wetting = wettingMobility(s);
        return wetting == 0 ? 0 : wetting / (wetting + nonwettingMobility(s));
    }

    /** Returns {@link #capillaryScale} times {@link #capillaryCurve}. */
    public double capillaryPressure(double s) {
        return type().hasCapillarity() ? capillaryScale() * capillaryCurve(s) : 0;
    }

    /** Returns the slope of {@link #capillaryPressure}. */
    public double capillarySlope(double s) {
        if (!type().hasCapillarity() || outside(s)) {
            return 0;
        }
        return capillaryScale() * evaluate(Curve.CAPILLARY_SLOPE, regular(effective(s))) / mobileSpan;
    }

    /** Returns the factor on this cell's capillary curve. */
    public double capillaryScale() {
        if (scale == 0) {
            scale = evaluate(Curve.CAPILLARY_SCALE, 1) * forCapillary.capillaryFactor();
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

    /** Returns τ in p_n − p_w = {@link #capillaryPressure} − τ ∂s/∂t, in Pa·s. */
    public double relaxation(double s) {
        return evaluate(Curve.RELAXATION, effective(s));
    }

    /** Returns the wetting saturation up to which that phase is at rest. */
    double criticalWetting() {
        return evaluate(Curve.CRITICAL_WETTING, 0);
    }

    /** Returns the non-wetting saturation up to which that phase is at rest. */
    double criticalNonwetting() {
        return evaluate(Curve.CRITICAL_NONWETTING, 1);
    }

    /** Starts or updates the history of this cell, and returns whether that of its relative permeabilities changed. */
    boolean remember(double s, boolean start) {
        boolean changed = remember(Curve.WETTING, forRelperm, effective(s), start);
        remember(Curve.CAPILLARY, forCapillary, effective(s), start);
        return changed;
    }

    long relpermReads() {
        return forRelperm.reads();
    }

    long capillaryReads() {
        return forCapillary.reads();
    }

    /** Returns whether the capillary law has asked what the relative permeabilities trap. */
    boolean readTrapped() {
        return !Double.isNaN(trapped);
    }

    /** Returns the name by which a case selects one of the two laws. */
    String name(boolean relperm) {
        Class<?> law = (relperm ? laws().relperm() : laws().capillary()).getClass();
        Plugin plugin = law.getAnnotation(Plugin.class);
        return plugin == null ? law.getName() : plugin.name();
    }

    private boolean remember(Curve curve, CellRock view, double se, boolean start) {
        Law law = lawOf(curve);
        int size = law.historySize();
        double[] history = cells.history;
        if (start) {
            Arrays.fill(history, view.historyStart(), view.historyStart() + size, 0);
        }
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
        boolean changed =
                start || !Arrays.equals(scratch, 0, size, history, view.historyStart(), view.historyStart() + size);
        System.arraycopy(scratch, 0, history, view.historyStart(), size);
        scale = 0;
        trapped = Double.NaN;
        regularFrom = Double.NaN;
        return changed;
    }

    /** Returns the nearest effective saturation at which the capillary law itself is used. */
    private double regular(double se) {
        if (se >= laws().cutoff() && se <= 1 - laws().cutoff()) {
            return se;
        }
        if (Double.isNaN(regularFrom)) {
            regularFrom = Double.isInfinite(call(Curve.CAPILLARY, 0)) ? laws().cutoff() : 0;
            regularTo = Double.isInfinite(call(Curve.CAPILLARY, 1)) ? 1 - laws().cutoff() : 1;
        }
        return Math.min(regularTo, Math.max(regularFrom, se));
    }

    private boolean outside(double s) {
        return s < laws().residualWetting() || s > 1 - laws().residualNonwetting();
    }

    private double slope(Curve curve, double s) {
        return outside(s) ? 0 : evaluate(curve, effective(s)) / mobileSpan;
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
                case WETTING -> laws().relperm().wetting(se, forRelperm);
                case NONWETTING -> laws().relperm().nonwetting(se, forRelperm);
                case WETTING_SLOPE -> laws().relperm().wettingSlope(se, forRelperm);
                case NONWETTING_SLOPE -> laws().relperm().nonwettingSlope(se, forRelperm);
                case CRITICAL_WETTING -> laws().relperm().criticalWetting(forRelperm);
                case CRITICAL_NONWETTING -> laws().relperm().criticalNonwetting(forRelperm);
                case CAPILLARY -> laws().capillary().pressure(se, forCapillary);
                case CAPILLARY_SLOPE -> laws().capillary().slope(se, forCapillary);
                case RELAXATION -> laws().capillary().relaxation(se, forCapillary);
                case CAPILLARY_SCALE -> laws().capillary().scale(forCapillary);
            };
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw failure(curve, se, "threw " + thrown + " for " + curve.meaning, thrown);
        }
    }

    private Law lawOf(Curve curve) {
        return curve.ofRelperm() ? laws().relperm() : laws().capillary();
    }

    private RuntimeException failure(Curve curve, double se, String what, @Nullable Throwable cause) {
        if (cause instanceof InputException refusal) {
            // A key that the rock lacks is a whole one; any other refusal is the law's own.
            return refusal.key().filter(key -> key.startsWith("rock.")).isPresent()
                    ? refusal
                    : new InputException(
                            laws().prefix() + (curve.ofRelperm() ? "relperm" : "capillary"),
                            String.valueOf(refusal.getMessage()));
        }
        String message = String.format(
                Locale.ROOT,
                "the law %s%s = %s %s at saturation %.6g (effective %.6g). Correct the law or its parameters.",
                laws().prefix(),
                curve.ofRelperm() ? "relperm" : "capillary",
                name(curve.ofRelperm()),
                what,
                laws().residualWetting() + se * mobileSpan,
                se);
        return cause == null ? new SimulationException(message) : new SimulationException(message, cause);
    }

    private enum Curve {
        WETTING("the wetting curve", 0),
        NONWETTING("the non-wetting curve", 0),
        WETTING_SLOPE("the slope of the wetting curve", Double.NEGATIVE_INFINITY),
        NONWETTING_SLOPE("the slope of the non-wetting curve", Double.NEGATIVE_INFINITY),
        CRITICAL_WETTING("the critical wetting saturation", -1e-12),
        CRITICAL_NONWETTING("the critical non-wetting saturation", -1e-12),
        CAPILLARY("the pressure", Double.NEGATIVE_INFINITY),
        CAPILLARY_SLOPE("the slope of the pressure", Double.NEGATIVE_INFINITY),
        RELAXATION("the relaxation", 0),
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
