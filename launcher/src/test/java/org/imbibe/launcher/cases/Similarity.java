package org.imbibe.launcher.cases;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The solution s(x / √t) of φ ∂s/∂t = ∂/∂x (D(s) ∂s/∂x) on a half line. With F(s) the flux as a share of that at x = 0,
 * McWhorter and Sunada's equation is F″ = −φ D / (2 A² F), where the flux at x = 0 is A / √t and x / √t = 2 A F′ / φ.
 */
final class Similarity {
    private static final int POINTS = 1500;

    private final double far;
    private final double near;
    private final double[] reach = new double[POINTS];
    private final double sorptivity;

    Similarity(DoubleUnaryOperator diffusivity, double far, double near, double porosity) {
        this.far = far;
        this.near = near;
        double[] d = new double[POINTS];
        double[] share = new double[POINTS];
        Arrays.setAll(d, k -> diffusivity.applyAsDouble(saturation(k)));
        Arrays.setAll(share, k -> (k + 0.5) / POINTS);
        double whole = 0;
        for (int round = 0; round < 40; round++) {
            double sum = 0;
            for (int k = POINTS - 1; k >= 0; k--) {
                reach[k] = sum + d[k] / share[k] / POINTS / 2;
                sum += d[k] / share[k] / POINTS;
            }
            whole = Arrays.stream(reach).sum() / POINTS;
            sum = 0;
            for (int k = 0; k < POINTS; k++) {
                share[k] = (share[k] + (sum + reach[k] / 2) / POINTS / whole) / 2;
                sum += reach[k];
            }
        }
        sorptivity = Math.abs(near - far) * Math.sqrt(porosity * whole / 2);
        double factor = Math.sqrt(2 / (porosity * whole));
        Arrays.setAll(reach, k -> factor * reach[k]);
    }

    /** Returns K γ |dp_c/ds| for Brooks and Corey's curves, with water of 1 cP. */
    static DoubleUnaryOperator brooksCorey(double permeability, double entry, double lambda, double oilViscosity) {
        return s -> {
            double water = Math.pow(s, 3 + 2 / lambda) / 1e-3;
            double oil = (1 - s) * (1 - s) * (1 - Math.pow(s, 1 + 2 / lambda)) / oilViscosity;
            return permeability * water * oil / (water + oil) * entry / lambda * Math.pow(s, -1 - 1 / lambda);
        };
    }

    /** Returns A. */
    double sorptivity() {
        return sorptivity;
    }

    double at(double x, double time) {
        int k = 0;
        while (k < POINTS && reach[k] * Math.sqrt(time) > x) {
            k++;
        }
        return saturation(k - 0.5);
    }

    private double saturation(double point) {
        return far + (near - far) * (point + 0.5) / POINTS;
    }
}
