package org.imbibe.api.law;

import org.imbibe.api.Slot;

/** Relative permeabilities against the effective wetting saturation, which is always within [0, 1]. */
@Slot(key = "relperm", description = "Relative permeabilities against effective saturation.")
public interface RelativePermeability extends Law {
    /**
     * Evaluates the wetting curve.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return a value that is zero at 0 and never falls
     */
    double wetting(double se, Rock rock);

    /**
     * Evaluates the non-wetting curve.
     *
     * @param se the effective saturation of the wetting phase
     * @param rock the cell
     * @return a value that never rises and is zero at 1
     */
    double nonwetting(double se, Rock rock);

    /**
     * Differentiates the wetting curve; by differences, unless overridden.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return the slope with respect to {@code se}
     */
    default double wettingSlope(double se, Rock rock) {
        double low = Differences.below(se);
        double high = Differences.above(se);
        return (wetting(high, rock) - wetting(low, rock)) / (high - low);
    }

    /**
     * Differentiates the non-wetting curve; by differences, unless overridden.
     *
     * @param se the effective saturation of the wetting phase
     * @param rock the cell
     * @return the slope with respect to {@code se}
     */
    default double nonwettingSlope(double se, Rock rock) {
        double low = Differences.below(se);
        double high = Differences.above(se);
        return (nonwetting(high, rock) - nonwetting(low, rock)) / (high - low);
    }

    /**
     * Finds where the wetting phase starts to flow; by bisection, unless overridden.
     *
     * @param rock the cell
     * @return the greatest wetting saturation at which its curve is zero
     */
    default double criticalWetting(Rock rock) {
        return wetting(Differences.NEAR_END, rock) > 0
                ? rock.residualWetting()
                : rock.saturation(Differences.lastZero(se -> wetting(se, rock), 0, 1));
    }

    /**
     * Finds where the non-wetting phase starts to flow; by bisection, unless overridden.
     *
     * @param rock the cell
     * @return the greatest non-wetting saturation at which its curve is zero
     */
    default double criticalNonwetting(Rock rock) {
        return nonwetting(1 - Differences.NEAR_END, rock) > 0
                ? rock.residualNonwetting()
                : 1 - rock.saturation(Differences.lastZero(se -> nonwetting(se, rock), 1, 0));
    }
}
