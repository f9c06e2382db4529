package org.imbibe.physics.twophase.model;

import java.util.Arrays;

/**
 * For each cell whose mobilities no table holds: the range in which both phases move, and the steepest slopes in it.
 * They take many evaluations to find, and hold until the cell's history or flow changes. The slopes are found when they
 * are first asked for, by whichever thread works on the cell.
 */
final class MobilityBounds {
    private static final int SAMPLES = 24;

    /** Sampling can miss the steepest slope. */
    private static final double MARGIN = 1.25;

    private final double[] low;
    private final double[] high;
    private final double[] fraction;
    /** The two arguments of {@link #steepestExchange}, and its result. */
    private final double[] exchange;

    MobilityBounds(int cells) {
        low = new double[cells];
        high = new double[cells];
        fraction = new double[cells];
        exchange = new double[3 * cells];
    }

    /** Starts afresh in the cell at which the laws stand. */
    void renew(int cell, LawEvaluator laws) {
        low[cell] = laws.criticalWetting();
        high[cell] = 1 - laws.criticalNonwetting();
        if (!(low[cell] < high[cell])) {
            low[cell] = laws.type().residualWetting();
            high[cell] = 1 - laws.type().residualNonwetting();
        }
        fraction[cell] = Double.NaN;
        Arrays.fill(exchange, 3 * cell, 3 * cell + 3, Double.NaN);
    }

    double low(int cell) {
        return low[cell];
    }

    double high(int cell) {
        return high[cell];
    }

    double steepestFraction(int cell, LawEvaluator laws) {
        if (Double.isNaN(fraction[cell])) {
            double steepest = 0;
            double last = laws.fractionalFlow(sample(cell, 0));
            for (int i = 1; i <= SAMPLES; i++) {
                double next = laws.fractionalFlow(sample(cell, i));
                steepest = Math.max(steepest, Math.abs(next - last) / (sample(cell, i) - sample(cell, i - 1)));
                last = next;
            }
            fraction[cell] = MARGIN * steepest;
        }
        return fraction[cell];
    }

    double steepestExchange(int cell, LawEvaluator laws, double otherWetting, double otherNonwetting) {
        if (otherWetting != exchange[3 * cell] || otherNonwetting != exchange[3 * cell + 1]) {
            double steepest = 0;
            double sinking = 0;
            double rising = 0;
            for (int i = 0; i <= SAMPLES; i++) {
                double s = sample(cell, i);
                double nextSinking = MobilityTable.series(laws.wettingMobility(s), otherNonwetting);
                double nextRising = MobilityTable.series(otherWetting, laws.nonwettingMobility(s));
                if (i > 0) {
                    steepest = Math.max(
                            steepest, Math.max(nextSinking - sinking, rising - nextRising) / (s - sample(cell, i - 1)));
                }
                sinking = nextSinking;
                rising = nextRising;
            }
            exchange[3 * cell] = otherWetting;
            exchange[3 * cell + 1] = otherNonwetting;
            exchange[3 * cell + 2] = MARGIN * steepest;
        }
        return exchange[3 * cell + 2];
    }

    /** Samples crowd toward the ends, where straight curves give the steepest fraction. */
    private double sample(int cell, int i) {
        double even = (double) i / SAMPLES;
        return low[cell] + (high[cell] - low[cell]) * even * even * (3 - 2 * even);
    }
}
