package org.imbibe.launcher.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in any locale. */
public final class Numbers {
    private Numbers() {}

    /** Writes a number so that reading it gives the same double. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        // Double.toString gives other digits on other JDKs, and settings are compared as text.
        BigDecimal decimal = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            String text = write(decimal.round(new MathContext(digits)));
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
    }

    /** Writes a number to six significant digits. */
    public static String brief(double value) {
        return Double.isFinite(value) ? write(new BigDecimal(value).round(new MathContext(6))) : Double.toString(value);
    }

    private static String write(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        return exponent >= -4 && exponent < 9
                ? bare.toPlainString()
                : bare.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
