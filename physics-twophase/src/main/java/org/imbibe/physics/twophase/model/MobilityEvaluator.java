package org.imbibe.physics.twophase.model;

import org.jspecify.annotations.Nullable;

/**
 * The mobilities of one cell at a time, for one thread: from its rock type's table, or from the laws themselves where
 * no table holds them.
 */
public final class MobilityEvaluator {
    private final int[] index;
    private final @Nullable MobilityTable[] tables;
    private final MobilityBounds bounds;
    private final LawEvaluator laws;
    private @Nullable MobilityTable table;
    private double low;
    private double high;
    private int cell;

    /** Takes the index of each cell's rock type, and each type's table where it has one. */
    MobilityEvaluator(int[] index, @Nullable MobilityTable[] tables, MobilityBounds bounds, LawEvaluator laws) {
        this.bounds = bounds;
        this.index = index;
        this.tables = tables;
        this.laws = laws;
    }

    /** Moves to a cell or ghost. */
    public MobilityEvaluator at(int cell) {
        table = tables[index[cell]];
        if (table != null) {
            low = table.low();
            high = table.high();
        } else {
            this.cell = cell;
            laws.at(cell);
            low = bounds.low(cell);
            high = bounds.high(cell);
        }
        return this;
    }

    /** Returns a saturation below which the wetting phase is at rest. */
    public double low() {
        return low;
    }

    /** Returns a saturation above which the non-wetting phase is at rest. */
    public double high() {
        return high;
    }

    /** Fills a point. Its slopes mean something only if they are asked for, and only where both phases move. */
    public void read(double s, MobilityPoint point, boolean slopes) {
        if (table != null) {
            table.read(s, point);
            return;
        }
        point.saturation = s;
        point.wetting = laws.wettingMobility(s);
        point.nonwetting = laws.nonwettingMobility(s);
        point.fraction = point.wetting == 0 ? 0 : point.wetting / (point.wetting + point.nonwetting);
        point.counterflow = point.fraction * point.nonwetting;
        if (slopes) {
            double wetting = laws.wettingMobilitySlope(s) * (1 - point.fraction);
            double nonwetting = laws.nonwettingMobilitySlope(s) * point.fraction;
            point.fractionSlope = (wetting - nonwetting) / (point.wetting + point.nonwetting);
            point.counterflowSlope = wetting * (1 - point.fraction) + nonwetting * point.fraction;
        }
    }

    /** Does the same where there is no counterflow: only the point's saturation, fraction and its slope need be filled. */
    public void readFraction(double s, MobilityPoint point, boolean slope) {
        if (table != null) {
            table.readFraction(s, point);
        } else {
            read(s, point, slope);
        }
    }

    public double wetting(double s) {
        return table != null ? table.wetting(s) : laws.wettingMobility(s);
    }

    public double nonwetting(double s) {
        return table != null ? table.nonwetting(s) : laws.nonwettingMobility(s);
    }

    public double fraction(double s) {
        return table != null ? table.fraction(s) : laws.fractionalFlow(s);
    }

    /** Returns the slope of the fractional flow. */
    public double fractionSlope(double s) {
        return table != null
                ? table.fractionSlope(s)
                : (laws.fractionalFlow(s + 1e-5) - laws.fractionalFlow(s - 1e-5)) / 2e-5;
    }

    /** Returns λ_w λ_n / (λ_w + λ_n), with which the phases pass each other. */
    public double counterflow(double s) {
        return MobilityTable.series(wetting(s), nonwetting(s));
    }

    /** Returns the slope of {@link #counterflow}. */
    public double counterflowSlope(double s) {
        return (counterflow(s + 1e-5) - counterflow(s - 1e-5)) / 2e-5;
    }

    /** Returns the saturation that has a given fractional flow. */
    public double withFraction(double fraction) {
        double from = low;
        double to = high;
        while (fraction > 0 && fraction < 1 && to - from > 1e-14) {
            double middle = (from + to) / 2;
            if (fraction(middle) < fraction) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return fraction < 1 ? from : to;
    }

    /** Returns whether this cell has the table of its rock type. */
    public boolean tabulated() {
        return table != null;
    }

    /** Estimates the steepest slope of the fractional flow, in a cell that has no table. */
    public double sampleSteepestFraction() {
        return bounds.steepestFraction(cell, laws);
    }

    /** Estimates {@link MobilityTable#steepestExchange}, in a cell that has no table. */
    public double sampleSteepestExchange(double otherWetting, double otherNonwetting) {
        return bounds.steepestExchange(cell, laws, otherWetting, otherNonwetting);
    }
}
