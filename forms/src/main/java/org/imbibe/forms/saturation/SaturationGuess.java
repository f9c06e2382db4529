package org.imbibe.forms.saturation;

import java.util.function.Supplier;

/** First guesses for a sequence of linear systems, extrapolated in time from the last two solutions. */
final class SaturationGuess {
    private static final double FARTHEST = 3;

    private double[] last = new double[0];
    private double[] older = new double[0];
    private double lastTime = Double.NaN;
    private double olderTime = Double.NaN;

    /** Returns a new array with the guess for a time, or what the fallback gives if nothing has been solved yet. */
    double[] at(double time, Supplier<double[]> fallback) {
        if (Double.isNaN(lastTime)) {
            return fallback.get();
        }
        double[] guess = last.clone();
        double ratio = (time - lastTime) / (lastTime - olderTime);
        for (int k = 0; k < guess.length && Math.abs(ratio) <= FARTHEST; k++) {
            guess[k] += ratio * (last[k] - older[k]);
        }
        return guess;
    }

    /** Takes a solution, which the caller no longer changes. */
    void keep(double time, double[] solution) {
        if (time != lastTime) {
            older = last;
            olderTime = lastTime;
        }
        last = solution;
        lastTime = time;
    }
}
