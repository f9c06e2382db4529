package org.imbibe.api.engine;

import org.imbibe.api.InputException;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.Rock;

/**
 * A law of which some numbers are fields. Each set of numbers gives a plugin of its own, prepared as if the case had
 * written those numbers.
 */
public interface LawFamily {
    /**
     * What fills the slot of such a law. It implements the slot's interface too, but has no curves. A residual saturation
     * that reads the rock is such a holder as well, of one number.
     */
    interface Holder {
        /** Returns the family. */
        LawFamily family();
    }

    /** Returns how many numbers vary. */
    int size();

    /**
     * Evaluates one of the numbers at the centre of a cell.
     *
     * @return NaN if an optional number is unset there
     * @throws InputException if it is outside its range
     */
    double number(int index, double x, double y, double z, Rock rock);

    /**
     * Makes the law that has the given numbers. One thread at a time may call this.
     *
     * @throws InputException with the whole key, if the law refuses them
     */
    Law member(double[] numbers);
}
