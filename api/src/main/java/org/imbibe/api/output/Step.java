package org.imbibe.api.output;

import java.util.Map;

/** The totals over all processes at the start of a run or after one step. */
public interface Step {
    /** {@return how many steps have been taken} */
    int number();

    /** {@return seconds} */
    double time();

    /** {@return the number of cells} */
    long cells();

    /**
     * {@return the volumes and rates, by their column names in the history and in that order} Every step of a run has
     * the same names: {@code wetting_in_place}, {@code nonwetting_in_place}, {@code wetting_in}, {@code wetting_out},
     * {@code nonwetting_in}, {@code nonwetting_out}, then those of each well and source.
     */
    Map<String, Double> values();
}
