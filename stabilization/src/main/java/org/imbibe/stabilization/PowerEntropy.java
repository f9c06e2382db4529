package org.imbibe.stabilization;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.Entropy;

/** E = |s|^b / b. */
@Plugin(name = "power", description = "E = |s|^exponent / exponent.")
public final class PowerEntropy implements Entropy {
    @Parameter(value = "The exponent.", min = 2, max = 100)
    double exponent = 10;

    @Override
    public double value(double s) {
        return Math.pow(Math.abs(s), exponent) / exponent;
    }

    @Override
    public double slope(double s) {
        return Math.copySign(Math.pow(Math.abs(s), exponent - 1), s);
    }
}
