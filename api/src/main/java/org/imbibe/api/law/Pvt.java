package org.imbibe.api.law;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/**
 * How the volume and the viscosity of one phase vary with pressure. The host calls it from several threads at once, and
 * stops a run that reaches a pressure where either is not positive, or where the phase expands under compression.
 */
@Slot(key = "pvt", description = "How the volume and the viscosity of a phase vary with pressure.")
public interface Pvt extends Configurable {
    /**
     * Gives the formation volume factor B.
     *
     * @param pressure in pascals
     * @return the volume in the rock of what fills a unit volume at the surface; it must not rise with pressure
     */
    double volumeFactor(double pressure);

    /**
     * Gives the viscosity.
     *
     * @param pressure in pascals
     * @return in pascal seconds
     */
    double viscosity(double pressure);

    /**
     * Gives the compressibility, by default from a central difference of 1 / B.
     *
     * @param pressure in pascals
     * @return −(dB/dp) / B, in reciprocal pascals
     */
    default double compressibility(double pressure) {
        double step = 1 + 1e-4 * Math.abs(pressure);
        return volumeFactor(pressure)
                * (1 / volumeFactor(pressure + step) - 1 / volumeFactor(pressure - step))
                / (2 * step);
    }
}
