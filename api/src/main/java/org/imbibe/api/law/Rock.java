package org.imbibe.api.law;

/**
 * The rock where a law is being evaluated. It is valid only during the call. A law that reads the porosity, the
 * permeability or its history is evaluated cell by cell; any other is tabulated once for each region.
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
}
