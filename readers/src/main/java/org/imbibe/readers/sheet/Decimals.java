package org.imbibe.readers.sheet;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers as Fortran, C and spreadsheets write them. */
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final int EXACT_DIGITS = 15;
    private static final int LARGEST_EXPONENT = 300;
    private static final double[] EXACT_POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Decimals() {}

    /** Reads a word with a point or a comma as its decimal mark, and E or D before its exponent; NaN if no number. */
    public static double parse(String word) {
        String plain =
                word.replace(',', '.').replace('D', 'e').replace('d', 'e').replace('\u2212', '-');
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** x / 100 in decimals, so that 35 gives the very double that 0.35 does. */
    public static double percent(double x) {
        return Double.isNaN(x) ? x : BigDecimal.valueOf(x).movePointLeft(2).doubleValue();
    }

    /** As {@link #parse(String)}, without garbage in the usual case: one product or quotient of two exact doubles rounds correctly. */
    public static double parse(String text, int from, int to) {
        int at = from < to && text.charAt(from) == '-' ? from + 1 : from;
        boolean negative = at > from;
        long digits = 0;
        int count = 0;
        int point = -1;
        for (; at < to; at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (c == '.' && point < 0) {
                point = count;
            } else {
                break;
            }
        }
        int written = at == to ? 0 : exponent(text, at, to);
        if (count == 0 || Math.abs(written) + count > LARGEST_EXPONENT) {
            return parse(text.substring(from, to));
        }
        int exponent = written - (point < 0 ? 0 : count - point);
        if (count > EXACT_DIGITS || Math.abs(exponent) >= EXACT_POWERS.length) {
            return Double.parseDouble(text.substring(from, to).replace('D', 'e').replace('d', 'e'));
        }
        double value = exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
        return negative ? -value : value;
    }

    /** Reads a short suffix such as e+03; gives a value beyond the largest exponent for anything else. */
    private static int exponent(String text, int from, int to) {
        int other = 10_000;
        if (to - from < 2 || to - from > 5 || "eEdD".indexOf(text.charAt(from)) < 0) {
            return other;
        }
        char sign = text.charAt(from + 1);
        int first = sign == '-' || sign == '+' ? from + 2 : from + 1;
        int value = first == to ? other : 0;
        for (int at = first; at < to; at++) {
            char c = text.charAt(at);
            if (c < '0' || c > '9') {
                return other;
            }
            value = 10 * value + (c - '0');
        }
        return sign == '-' ? -value : value;
    }
}
