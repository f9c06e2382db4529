package org.imbibe.stabilization;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.Entropy;

/** E = −ln(|s (1 − s)| + ε). */
@Plugin(name = "log", description = "E = -ln(|s(1 - s)| + offset), which is keenest near the ends of the range.")
public final class LogEntropy implements Entropy {
    @Parameter(value = "Keeps the logarithm finite at 0 and 1.", above = 0)
    double offset = 1e-4;

    @Override
    public double value(double s) {
        return -Math.log(Math.abs(s * (1 - s)) + offset);
    }

    @Override
    public double slope(double s) {
        double product = s * (1 - s);
        return (product < 0 ? 1 - 2 * s : 2 * s - 1) / (Math.abs(product) + offset);
    }
}
