package org.imbibe.api.law;

import org.imbibe.api.Slot;

/**
 * The non-wetting pressure minus the wetting pressure: {@link #scale} times {@link #pressure}. The effective saturation
 * is always within [0, 1].
 */
@Slot(key = "capillary", description = "Capillary pressure against effective saturation.")
public interface CapillaryPressure extends Law {
    /**
     * Evaluates the curve.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return pascals, never rising; it may be infinite at either end
     */
    double pressure(double se, Rock rock);

    /**
     * Differentiates the curve; by differences, unless overridden.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return the slope of {@link #pressure} with respect to {@code se}
     */
    default double slope(double se, Rock rock) {
        double low = Differences.below(se);
        double high = Differences.above(se);
        return (pressure(high, rock) - pressure(low, rock)) / (high - low);
    }

    /**
     * Scales the curve for a cell. Reading the rock here, and not in {@link #pressure}, lets cells share one table.
     *
     * @param rock the cell, without history
     * @return a positive factor
     */
    default double scale(Rock rock) {
        return 1;
    }

    /**
     * Gives the coefficient τ of a dynamic capillary pressure, p_n − p_w = p_c − τ ∂s/∂t (Hassanizadeh and Gray, 1993).
     * Here s is the wetting saturation, not the effective one, and {@link #scale} does not multiply τ.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return pascal seconds, finite and not negative
     */
    default double relaxation(double se, Rock rock) {
        return 0;
    }
}
