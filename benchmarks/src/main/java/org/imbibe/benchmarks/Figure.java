package org.imbibe.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One row of the table of results. */
record Figure(String what, String measured, String target, String met) {
    static Figure of(String what, double value, String unit) {
        return new Figure(what, number(value) + unit, "", "");
    }

    static Figure atMost(String what, double value, double limit, String unit) {
        return new Figure(what, number(value) + unit, "≤ " + number(limit) + unit, value <= limit ? "yes" : "**no**");
    }

    static Figure atLeast(String what, double value, double limit, String unit) {
        return new Figure(what, number(value) + unit, "≥ " + number(limit) + unit, value >= limit ? "yes" : "**no**");
    }

    static Figure note(String text) {
        return new Figure(text, "", "", "");
    }

    /** Rounds to three digits. */
    static String number(double value) {
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String seconds(double value) {
        return number(value) + " s";
    }

    String row(String benchmark) {
        return Stream.of("`" + benchmark + "`", what, measured, target, met)
                .map(cell -> cell.replace("|", "\\|").replaceAll("\\s+", " "))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}
