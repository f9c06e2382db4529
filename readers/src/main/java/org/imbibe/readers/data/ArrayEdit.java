package org.imbibe.readers.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.imbibe.api.DataFile;
import org.imbibe.readers.sheet.Decimals;

/**
 * One record of EQUALS, COPY, MULTIPLY, ADD or the like.
 *
 * @param operand a number, or the source of a COPY
 * @param box first and last i, j and k, from 1; 0 where the record leaves it open
 */
record ArrayEdit(String operation, int line, String target, String operand, int[] box) {
    private static final int BOUNDS = 6;

    /** Reads a section's records. An open bound is that of the record before, or at first of the BOX in force. */
    static List<ArrayEdit> read(Deck deck, Deck.Section section, int[] outer) {
        List<ArrayEdit> edits = new ArrayList<>();
        Words words = deck.words(section);
        boolean copy = section.name().startsWith("COPY") && !section.name().equals("COPYBOX");
        int[] box = outer;
        while (words.next() && !words.isSlash()) {
            int line = words.line();
            String first = words.upperCase();
            String second = words.next() && !words.isSlash() ? words.upperCase() : "";
            box = second.isEmpty() ? box : box(words, box);
            edits.add(new ArrayEdit(section.name(), line, copy ? second : first, copy ? first : second, box));
        }
        return edits;
    }

    /** Reads bounds up to the record's slash. */
    static int[] box(Words words, int[] before) {
        int[] box = before.clone();
        long place = 0;
        while (words.next() && !words.isSlash()) {
            if (words.isNumeric()) {
                double value = words.value();
                long end = place + words.repeats();
                for (long i = place; i < Math.min(end, BOUNDS) && !Double.isNaN(value); i++) {
                    box[(int) i] = (int) value;
                }
                place = end;
            }
        }
        return box;
    }

    static int[] wholeGrid() {
        return new int[BOUNDS];
    }

    /** Lists the cells of a box in the file's order. */
    static int[] cells(DataFile file, int line, int[] box, int[] shape) {
        int[] first = new int[3];
        int[] size = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            first[axis] = box[2 * axis] == 0 ? 0 : box[2 * axis] - 1;
            size[axis] = (box[2 * axis + 1] == 0 ? shape[axis] : box[2 * axis + 1]) - first[axis];
            if (first[axis] < 0 || size[axis] < 1 || first[axis] + size[axis] > shape[axis]) {
                throw file.fault(line, "the box does not lie within " + CellData.describe(shape) + " cells");
            }
        }
        int[] cells = new int[size[0] * size[1] * size[2]];
        Arrays.setAll(
                cells,
                n -> first[0]
                        + n % size[0]
                        + shape[0]
                                * (first[1] + n / size[0] % size[1] + shape[1] * (first[2] + n / size[0] / size[1])));
        return cells;
    }

    /** Changes the target in place; the source is read only by a COPY. */
    void apply(DataFile file, int[] shape, double[] values, double[] source) {
        int[] cells = cells(file, line, box, shape);
        if (operation.equals("COPY")) {
            for (int cell : cells) {
                values[cell] = source[cell];
            }
            return;
        }
        DoubleBinaryOperator change = switch (operation) {
            case "EQUALS" -> (old, number) -> number;
            case "MULTIPLY" -> (old, number) -> old * number;
            case "ADD" -> Double::sum;
            case "MINVALUE" -> Math::max;
            case "MAXVALUE" -> Math::min;
            default ->
                throw file.fault(
                        line,
                        operation + " changes " + target + ", and is not supported; export the final values under "
                                + target);
        };
        double number = Decimals.parse(operand);
        if (Double.isNaN(number)) {
            throw file.fault(line, operation + " needs a number after " + target);
        }
        for (int cell : cells) {
            values[cell] = change.applyAsDouble(values[cell], number);
        }
    }
}
