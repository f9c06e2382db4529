package org.imbibe.fitting;

/**
 * Consecutive residuals that come from one instrument.
 *
 * @param errorKnown whether they were divided by a stated standard deviation, and not by a mere scale
 */
public record DataSeries(int size, boolean errorKnown) {}
