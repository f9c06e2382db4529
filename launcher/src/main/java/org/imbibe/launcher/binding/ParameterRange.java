package org.imbibe.launcher.binding;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.text.Numbers;

/** The bounds of a parameter. An infinite bound is none. */
public record ParameterRange(double min, double max, double above, double below) {
    boolean contains(double value) {
        return value >= min
                && value <= max
                && (value > above || above == Double.NEGATIVE_INFINITY)
                && (value < below || below == Double.POSITIVE_INFINITY);
    }

    /** Returns the bounds in words; empty if there are none. */
    public String describe() {
        List<String> parts = new ArrayList<>();
        String[] words = {"at least ", "above ", "at most ", "below "};
        double[] bounds = {min, above, max, below};
        for (int i = 0; i < bounds.length; i++) {
            if (Double.isFinite(bounds[i])) {
                parts.add(words[i] + Numbers.exact(bounds[i]));
            }
        }
        return String.join(" and ", parts);
    }

    double check(double value, Quantity quantity) {
        if (!contains(value)) {
            throw new InputException("must be " + describe() + ", but is "
                    + (Numbers.brief(value) + " " + quantity.symbol()).strip() + advice(value, quantity));
        }
        return value;
    }

    /** Returns the end of a message on a fraction that was probably given in per cent. */
    String advice(double value, Quantity quantity) {
        return quantity == Quantity.NUMBER && Math.min(max, below) <= 1 && value > 1 && contains(value / 100)
                ? "; did you mean " + Numbers.brief(value) + " %?"
                : "";
    }
}
