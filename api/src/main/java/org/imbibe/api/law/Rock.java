package org.imbibe.api.law;

/**
 * The cell where a law is being evaluated. It is valid only during the call. Cells that agree in all that a law reads
 * share one table of it; a law that reads the flow or its history is evaluated anew each time.
 */
public interface Rock {
    /** {@return the porosity} */
    double porosity();

    /** {@return the geometric mean of the principal permeabilities that are not zero, in square metres} */
    double permeability();

    /** {@return the wetting saturation at which the effective saturation is 0} */
    double residualWetting();

    /** {@return the non-wetting saturation at which the effective saturation is 1} */
    double residualNonwetting();

    /** {@return the cell's {@code rock.type}} */
    default int type() {
        throw new UnsupportedOperationException("this rock has no type");
    }

    /**
     * Reads a number that the case gives as {@code rock.property.NAME}. A run in which it is missing is refused.
     *
     * @param name in any letter case
     * @return the value for this cell
     */
    default double property(String name) {
        throw new UnsupportedOperationException("this rock has no property " + name);
    }

    /** {@return the mean wetting pressure in pascals, from the pressure solve of the last step} */
    default double pressure() {
        throw new UnsupportedOperationException("this rock has no pressure");
    }

    /** {@return the size of the total Darcy velocity in m/s, from the pressure solve of the last step} */
    default double velocity() {
        throw new UnsupportedOperationException("this rock has no velocity");
    }

    /** {@return for a capillary law, the {@link RelativePermeability#criticalNonwetting} of the cell as it now is} */
    default double trappedNonwetting() {
        return residualNonwetting();
    }

    /**
     * Reads what the law stored in {@link Law#remember}.
     *
     * @param index below {@link Law#historySize}
     * @return the value for this cell
     */
    double history(int index);

    /**
     * Undoes the scaling by residual saturations.
     *
     * @param se an effective saturation
     * @return the wetting saturation
     */
    default double saturation(double se) {
        return residualWetting() + se * (1 - residualWetting() - residualNonwetting());
    }

    /**
     * Scales by the residual saturations.
     *
     * @param s a wetting saturation
     * @return the effective saturation, kept within [0, 1]
     */
    default double effective(double s) {
        double driest = residualWetting();
        double wettest = 1 - residualNonwetting();
        return s >= wettest ? 1 : s <= driest ? 0 : Math.min(1, (s - driest) / (wettest - driest));
    }
}
