package org.imbibe.fitting;

/**
 * Consecutive residuals that come from one instrument.
 *
 * @param errorKnown whether they were divided by a stated standard deviation, and not by a mere scale
 * @param earlier for repeated profiles, the index of each reading's predecessor at its position, or -1; otherwise empty
 */
public record DataSeries(int size, boolean errorKnown, int[] earlier) {
    /** Readings in time. */
    public DataSeries(int size, boolean errorKnown) {
        this(size, errorKnown, new int[0]);
    }
}
