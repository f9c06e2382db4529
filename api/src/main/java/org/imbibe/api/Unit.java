package org.imbibe.api;

/**
 * A unit that a case names for the numbers in a data file.
 *
 * @param symbol as the case wrote it
 * @param factor the SI value of one such unit
 */
public record Unit(String symbol, double factor) {}
