package org.imbibe.api.sensor;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/** A function of saturation whose residual shows where the solution is not smooth. */
@Slot(key = "stabilizer.entropy", description = "The entropy whose residual detects fronts.")
public interface Entropy extends Configurable {
    /**
     * Evaluates the entropy.
     *
     * @param s a saturation, possibly just outside [0, 1]
     * @return E(s)
     */
    double value(double s);

    /**
     * Differentiates the entropy.
     *
     * @param s a saturation, possibly just outside [0, 1]
     * @return E'(s)
     */
    double slope(double s);
}
