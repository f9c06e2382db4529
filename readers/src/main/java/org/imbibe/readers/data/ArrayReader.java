package org.imbibe.readers.data;

import java.util.Set;
import org.imbibe.api.InputException;

/** Reads the numbers under one keyword, and holds each to the range that the keyword or the quantity implies. */
final class ArrayReader {
    private static final Set<String> FRACTIONS = Set.of("PORO", "POROSITY", "PHI", "SWAT", "SWATINIT");

    private final Deck deck;
    private final Deck.Section section;
    private final boolean permeability;
    private final int column;
    private String stop = "";

    /** The column counts from 1 on each line; 0 takes every number. */
    ArrayReader(Deck deck, Deck.Section section, boolean permeability, int column) {
        this.deck = deck;
        this.section = section;
        this.permeability = permeability;
        this.column = column;
    }

    long count() {
        return read(new double[0]);
    }

    double[] values(int wanted, String shape) {
        double[] values = new double[wanted];
        long found = read(values);
        if (found != wanted) {
            throw miscount(found, shape + " cells need " + wanted);
        }
        return values;
    }

    InputException miscount(long found, String need) {
        return deck.file()
                .fault(
                        section.line(),
                        section.label() + " has " + found + " values, but " + need + start() + stop
                                + deck.commaAdvice(section));
    }

    /** A mistyped first value looks like a title. */
    private String start() {
        return section.title().isEmpty()
                ? ""
                : "; line " + section.line() + ", " + section.title() + ", was read as a title";
    }

    /** Stores as many values as fit, and counts them all. */
    private long read(double[] values) {
        Words words = deck.words(section);
        boolean fraction = FRACTIONS.contains(section.name());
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
                double value = count < values.length ? checked(words, fraction) : 0;
                long end = count + words.repeats();
                for (long i = count; i < Math.min(end, values.length); i++) {
                    values[(int) i] = value;
                }
                count = end;
            }
        }
        return count;
    }

    private double checked(Words words, boolean fraction) {
        double value = words.value();
        if (Double.isNaN(value)) {
            if (section.name().equals("ACTNUM") || section.name().equals("NTG")) {
                return 1;
            }
            throw words.fault(
                    words.quoted() + " asks for a default, but " + section.label() + " has none; write the value");
        }
        if (permeability && value < 0) {
            throw words.fault("the permeability " + words.quoted() + " is negative");
        }
        if (fraction && (value < 0 || value > 1)) {
            String advice = deck.commaAdvice(section);
            throw words.fault(section.name() + " must be from 0 to 1, found " + words.quoted()
                    + (advice.isEmpty() && value > 1 ? "; write a fraction, not a percentage" : advice));
        }
        return value;
    }
}
