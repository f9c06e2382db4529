package org.imbibe.benchmarks.floods;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of a case or a deck, line by line. */
final class Lines {
    private final StringBuilder text = new StringBuilder();

    /** Adds a line of words with spaces between them. */
    Lines add(Object... words) {
        text.append(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ")))
                .append('\n');
        return this;
    }

    /** Adds an Eclipse keyword with one record, four numbers to a line. */
    Lines keyword(String name, double... values) {
        text.append(name);
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            text.append(i % 4 == 0 ? '\n' : ' ');
            text.append(value == Math.rint(value) ? Long.toString((long) value) : Float.toString((float) value));
        }
        return add("\n/");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
