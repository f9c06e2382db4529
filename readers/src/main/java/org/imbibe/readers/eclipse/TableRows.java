package org.imbibe.readers.eclipse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One table of a keyword such as SWOF or PVDO, in the deck's units. Rows and columns count from 0. */
public final class TableRows {
    private final Keyword keyword;
    private final int width;
    private final List<Item> items;

    private record Item(int line, double value) {}

    private TableRows(Keyword keyword, int width, List<Item> items) {
        this.keyword = keyword;
        this.width = width;
        this.items = items;
    }

    /** Reads each table of a keyword. A slash ends a table, and a slash alone repeats the one before. */
    public static List<TableRows> read(Keyword keyword, int width) {
        List<TableRows> tables = new ArrayList<>();
        Words words = keyword.words();
        while (words.next() && !keyword.endsBefore(words)) {
            List<Item> items = items(words, keyword.name(), width);
            if (items.isEmpty() && tables.isEmpty()) {
                throw words.fault("the first table of " + keyword.name() + " is empty");
            }
            tables.add(items.isEmpty() ? tables.get(tables.size() - 1) : new TableRows(keyword, width, items));
        }
        return tables;
    }

    /** Reads from the cursor's word up to a slash or the end of the file. */
    private static List<Item> items(Words words, String name, int width) {
        List<Item> items = new ArrayList<>();
        for (boolean more = true; more && !words.isSlash(); more = words.next()) {
            if (!words.isNumeric()) {
                throw words.fault(
                        "expected a number or the slash that ends the " + name + " table, found " + words.quoted());
            }
            if (words.repeats() > 2 * width) {
                throw words.fault(
                        words.quoted() + " is longer than a row of " + name + ", which has " + width + " values");
            }
            items.addAll(Collections.nCopies(words.repeats(), new Item(words.line(), words.value())));
        }
        return items;
    }

    /** Counts the rows. They may wrap or share a line; but where most lines hold one, a line of another length is a slip. */
    public int rows() {
        Map<Integer, Integer> lengths = new TreeMap<>();
        items.forEach(item -> lengths.merge(item.line(), 1, Integer::sum));
        boolean byLine = 2 * Collections.frequency(lengths.values(), width) > lengths.size();
        String advice = keyword.commaAdvice();
        if (items.size() % width != 0 || byLine || !advice.isEmpty()) {
            lengths.forEach((line, length) -> {
                if (advice.isEmpty() ? length % width != 0 : length != width) {
                    throw keyword.file()
                            .fault(
                                    line,
                                    "a row of " + keyword.name() + " has " + width + " values, but this line has "
                                            + length + advice);
                }
            });
        }
        return items.size() / width;
    }

    /** A value, or NaN for a default, which is to be interpolated. */
    public double value(int row, int column) {
        return items.get(row * width + column).value();
    }

    /** Refuses a default in the first or the last row, where there is nothing to interpolate between. */
    public void requireEnds(int column) {
        for (int row : new int[] {0, rows() - 1}) {
            if (Double.isNaN(value(row, column))) {
                throw keyword.file()
                        .fault(
                                line(row),
                                "column " + (column + 1) + " of the " + (row == 0 ? "first" : "last") + " row of "
                                        + keyword.name()
                                        + " is a default, but there is nothing to interpolate between; write the value");
            }
        }
    }

    /** A column in which each default is interpolated along the first column, which must have none. */
    public double[] filled(int column) {
        requireEnds(column);
        double[] values = IntStream.range(0, rows())
                .mapToDouble(row -> value(row, column))
                .toArray();
        for (int row = 1; row < values.length; row++) {
            int next = row;
            while (Double.isNaN(values[next])) {
                next++;
            }
            if (next > row) {
                double share = (value(row, 0) - value(row - 1, 0)) / (value(next, 0) - value(row - 1, 0));
                values[row] = values[row - 1] + share * (values[next] - values[row - 1]);
            }
            if (!Double.isFinite(values[row])) {
                throw keyword.file()
                        .fault(line(row), "the first column of " + keyword.name() + " must rise, and have no default");
            }
        }
        return values;
    }

    int line(int row) {
        return items.get(row * width).line();
    }

    Keyword keyword() {
        return keyword;
    }
}
