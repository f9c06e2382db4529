package org.imbibe.laws;

import java.util.Locale;
import org.imbibe.api.InputException;

/** The piecewise linear maps of end-point scaling. */
final class LinearMap {
    private LinearMap() {}

    /** Maps [from, to] onto [low, high], and all beyond onto the nearer end. */
    static double between(double x, double from, double to, double low, double high) {
        return x <= from ? low : x >= to ? high : low + (x - from) / (to - from) * (high - low);
    }

    /** Refuses end points that leave a curve no range. */
    static void requireOrder(String lower, double from, String upper, double to) {
        if (!(from < to)) {
            throw new InputException(
                    String.format(Locale.ROOT, "%s = %.6g must be below %s = %.6g", lower, from, upper, to));
        }
    }
}
