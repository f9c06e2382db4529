package org.imbibe.readers.grid;

import org.imbibe.readers.eclipse.DeckRecord;

/**
 * When two cells of a column are connected though they do not touch, as under the keyword PINCH.
 *
 * @param thickness the most that the inactive cells between them may measure together, in metres
 * @param overSmallCells whether cells that were removed for their pore volume are passed at any thickness
 * @param gap the most empty space between them, in metres
 * @param leastMultiplier whether the least multiplier of the faces passed counts, and not just that of the two ends
 */
record PinchRule(double thickness, boolean overSmallCells, double gap, boolean leastMultiplier) {
    /** Reads the keyword, whose lengths have the given unit. */
    static PinchRule of(DeckRecord record, double unit) {
        record.atMost(5);
        if (record.number(1, 0) < 0 || record.number(3, 0) < 0) {
            throw record.fault("a thickness cannot be negative");
        }
        chosen(record, 4, "TOPBOT", "ALL");
        return new PinchRule(
                unit * record.number(1, 0.001),
                !chosen(record, 2, "GAP", "NOGAP"),
                unit * record.number(3, 1e20),
                chosen(record, 5, "TOP", "ALL"));
    }

    private static boolean chosen(DeckRecord record, int item, String usual, String other) {
        String word = record.word(item, usual);
        if (!word.equals(usual) && !word.equals(other)) {
            throw record.fault("item " + item + " must be " + usual + " or " + other + ", found " + word);
        }
        return word.equals(other);
    }
}
