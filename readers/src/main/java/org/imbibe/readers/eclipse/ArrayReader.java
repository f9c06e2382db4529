package org.imbibe.readers.eclipse;

import java.util.Arrays;
import java.util.Set;
import org.imbibe.api.InputException;

/** Reads the numbers under one keyword, and holds each to the range that the keyword or the quantity implies. */
final class ArrayReader {
    private final Keyword keyword;
    private final Limits limits;
    private final int column;
    private String stop = "";

    enum Limits {
        NONE,
        PERMEABILITY,
        FRACTION,
        WHOLE;

        private static final Set<String> FRACTIONS = Syntax.names("PORO POROSITY PHI SWAT SGAS SOIL");

        static Limits of(String name) {
            if (ArrayNames.isPermeability(name)) {
                return PERMEABILITY;
            }
            return FRACTIONS.contains(name) ? FRACTION : ArrayNames.isWhole(name) ? WHOLE : NONE;
        }
    }

    /** The column counts from 1 on each line; 0 takes every number. */
    ArrayReader(Keyword keyword, Limits limits, int column) {
        this.keyword = keyword;
        this.limits = limits;
        this.column = column;
    }

    long count() {
        return read(new double[0], true);
    }

    /** Reads exactly so many values. A default, where it is allowed, is NaN. */
    double[] values(int wanted, String need, boolean defaults) {
        double[] values = new double[wanted];
        long found = read(values, defaults);
        if (found != wanted) {
            throw miscount(found, need);
        }
        String advice = limits == Limits.WHOLE ? "" : keyword.commaAdvice();
        if (!advice.isEmpty()) {
            throw keyword.fault(label() + " can be read in two ways" + advice + ", and if not, put a space after each");
        }
        return values;
    }

    InputException miscount(long found, String need) {
        String title = keyword.heading().title();
        // A mistyped first value looks like a title.
        String start = title.isEmpty() ? "" : "; line " + keyword.line() + ", " + title + ", was read as a title";
        return keyword.fault(label() + " has " + found + " values, but " + need + start + stop + keyword.commaAdvice());
    }

    private String label() {
        return keyword.heading().title().isEmpty() ? keyword.label() : "the file";
    }

    /** Stores as many values as fit, and counts them all. */
    private long read(double[] values, boolean defaults) {
        Words words = keyword.words();
        long count = 0;
        int line = 0;
        int place = 0;
        while (words.next() && !words.isSlash()) {
            if (!words.isNumeric() && words.line() != line) {
                stop = "; the numbers stop at " + words.quoted() + " on line " + words.line();
                break;
            }
            place = words.line() == line ? place + 1 : 1;
            line = words.line();
            if (column == 0 || place == column) {
                long end = count + words.repeats();
                if (count < values.length) {
                    Arrays.fill(values, (int) count, (int) Math.min(end, values.length), checked(words, defaults));
                }
                count = end;
            }
        }
        while (words.isSlash() && words.next() && !keyword.endsBefore(words)) {
            if (!words.isSlash()) {
                throw words.fault(words.quoted() + " follows the slash that ends " + label());
            }
        }
        return count;
    }

    private double checked(Words words, boolean defaults) {
        double value = words.value();
        if (Double.isNaN(value) && !defaults) {
            throw words.fault(words.quoted() + " asks for a default, but " + label() + " has none; write the value");
        }
        if (limits == Limits.PERMEABILITY && value < 0) {
            throw words.fault("the permeability " + words.quoted() + " is negative");
        }
        if (limits == Limits.FRACTION && (value < 0 || value > 1)) {
            String advice = keyword.commaAdvice();
            throw words.fault(keyword.name() + " must be from 0 to 1, found " + words.quoted()
                    + (advice.isEmpty() && value > 1 ? "; write a fraction, not a percentage" : advice));
        }
        if (limits == Limits.WHOLE && Math.abs(value - Math.rint(value)) > 0) {
            throw words.fault(keyword.name() + " must be a whole number, found " + words.quoted());
        }
        return value;
    }
}
