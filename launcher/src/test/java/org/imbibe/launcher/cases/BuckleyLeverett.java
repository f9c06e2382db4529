package org.imbibe.launcher.cases;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The entropy solution of φ ∂s/∂t + u ∂f(s)/∂x = 0 for a flood from a uniform state. By Osher's formula, the saturation at
 * the speed ξ is the one that maximizes f(s) − ξ s.
 *
 * @param distance the injected volume over porosity and area
 */
record BuckleyLeverett(DoubleUnaryOperator flux, double initial, double injected, double distance) {
    /** The fractional flow of quadratic curves when the oil is three times as viscous as the water. */
    static double quadratic(double s) {
        return s * s / (s * s + (1 - s) * (1 - s) / 3);
    }

    /** Returns the mean error of a run's cell means. Cells have the given width along the axis at level 0. */
    double error(Ran ran, String axis, double width) {
        double[] x = ran.cells(axis);
        double[] level = ran.cells("level");
        double[] volume = ran.cells("volume");
        double[] s = ran.cells("saturation");
        Map<Double, Double> known = new HashMap<>();
        double sum = 0;
        for (int cell = 0; cell < s.length; cell++) {
            double half = width / Math.pow(2, level[cell] + 1);
            double mean = (known.computeIfAbsent(x[cell] - half, this::beyond)
                            - known.computeIfAbsent(x[cell] + half, this::beyond))
                    / (2 * half);
            sum += volume[cell] * Math.abs(s[cell] - mean);
        }
        return sum / Arrays.stream(volume).sum();
    }

    /** Returns an antiderivative of −s: the maximum itself. */
    private double beyond(double x) {
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= 4000; i++) {
            double s = initial + (injected - initial) * i / 4000;
            best = Math.max(best, distance * flux.applyAsDouble(s) - x * s);
        }
        return best;
    }
}
