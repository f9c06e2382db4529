package org.imbibe.api;

/**
 * A unit that a case names for the numbers in a data file.
 *
 * @param symbol as the case wrote it
 * @param factor the SI value of one such unit
 */
public record Unit(String symbol, double factor) {
    /**
     * Looks a unit up, in any of its usual spellings.
     *
     * @param written such as {@code ml/min} or {@code kg m^-3}
     * @param quantity what it must measure
     * @return the unit
     * @throws InputException if it is unknown, of another kind, or has no fixed factor
     */
    public static Unit parse(String written, Quantity quantity) {
        return UnitTable.parse(written, quantity);
    }
}
