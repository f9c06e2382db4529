package org.imbibe.forms.wells;

/** What wells need to know of this process's cells during a step. */
public interface WellCells {
    /** Returns the total mobility, in the amounts that the pressure equation conserves. */
    double mobility(int cell);

    /** Returns the density of the flowing mixture. */
    double density(int cell);

    /** Returns what drives the total flow beyond the wetting pressure: the non-wetting fractional flow times p_c. */
    double capillaryOffset(int cell);

    /** Returns an estimate of the mean wetting pressure. */
    double pressure(int cell);

    /** Returns the wetting share of the amount that flows out of a cell. */
    double fraction(int cell);

    /** Returns the mean pressure of the domain. All processes call this together. */
    double meanPressure();
}
