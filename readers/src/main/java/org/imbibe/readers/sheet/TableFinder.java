package org.imbibe.readers.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the rows of data from the titles, labelled values, headers and remarks around them. */
final class TableFinder {
    /** How many rows with names are followed to see if they lead into a table. */
    private static final int LOOKAHEAD = 100;

    private final Rows rows;
    private final boolean blanks;
    private final HeaderRows headers;
    private final List<TableOutline> tables = new ArrayList<>();

    /** The separator is null for a worksheet. */
    TableFinder(Rows rows, @Nullable Separator separator, String text) {
        this.rows = rows;
        this.blanks = separator != null && separator.isBlank();
        this.headers = new HeaderRows(rows, separator, text);
    }

    /** Turns full-width digits, superscripts and the like into their plain forms. */
    static String normalized(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    List<TableOutline> tables() {
        boolean anyPlain = IntStream.range(0, rows.size()).anyMatch(this::isMostlyNumbers);
        List<Integer> above = new ArrayList<>();
        int row = 0;
        while (row < rows.size()) {
            if (begins(row, above, anyPlain)) {
                row = table(row, above);
                above.clear();
            } else {
                above.add(row++);
            }
        }
        // Labelled values, such as "Length, 8", may look like a small table above the real one.
        int last = tables.size() - 1;
        return IntStream.rangeClosed(0, last)
                .filter(i -> i == last || !isLabelledValues(tables.get(i).body()))
                .mapToObj(tables::get)
                .toList();
    }

    private boolean isLabelledValues(int[] body) {
        return Arrays.stream(body).allMatch(row -> !isMostlyNumbers(row) && isWord(row, 0));
    }

    private boolean isMostlyNumbers(int row) {
        return rows.count(row, CellKind.NUMBER) > rows.count(row, CellKind.TEXT);
    }

    /** Text with a digit in it may be a mistyped number or a date, and must not pass for a label. */
    private boolean isWord(int row, int column) {
        return rows.kind(row, column) == CellKind.TEXT && rows.cell(row, column).matches("(?s)[^#\\d]\\D*|\\p{L}{3}.*");
    }

    private boolean begins(int row, List<Integer> above, boolean anyPlain) {
        if (rows.count(row, CellKind.NUMBER) == 0) {
            return false;
        }
        if (headers.cover(above, row)) {
            return true;
        }
        boolean more = row + 1 < rows.size();
        if (more && isWord(row, 0) && rows.kind(row + 1, 0) == CellKind.NUMBER) {
            // Headers that are numbers, such as the times of profiles.
            return false;
        }
        int last = row;
        while (!isMostlyNumbers(last)
                && last + 1 < rows.size()
                && last < row + LOOKAHEAD
                && hasSameText(last, last + 1)) {
            last++;
        }
        return isMostlyNumbers(last) || (!anyPlain && last > row);
    }

    private boolean hasSameText(int row, int other) {
        return rows.count(other, CellKind.NUMBER) > 0
                && IntStream.range(0, Math.max(rows.width(row), rows.width(other)))
                        .allMatch(column -> (rows.kind(row, column) == CellKind.TEXT)
                                == (rows.kind(other, column) == CellKind.TEXT));
    }

    /** Takes one table, and returns the first row after it. */
    private int table(int first, List<Integer> above) {
        IntStream.Builder body = IntStream.builder();
        List<Integer> pending = new ArrayList<>();
        List<Integer> skipped = new ArrayList<>();

        int end = first;
        for (int row = first; row < rows.size(); row++) {
            if (rows.width(row) == 1
                    && rows.kind(row, 0) == CellKind.TEXT
                    && rows.cell(row, 0).equals("/")) {
                end = row + 1;
                break;
            }
            if (row > first && !continues(row, first)) {
                pending.add(row);
                continue;
            }
            if (!pending.isEmpty() && headers.cover(pending, row)) {
                break;
            }
            pending.forEach(each -> skipped.add(rows.line(each)));
            pending.clear();
            body.add(row);
            end = row + 1;
        }
        tables.add(headers.outline(above, body.build().toArray(), skipped));
        return end;
    }

    private boolean continues(int row, int first) {
        if (rows.count(row, CellKind.TEXT) == 0) {
            return true;
        }
        if (rows.count(row, CellKind.NUMBER) == 0) {
            // A mistyped number, or a time with no reading beside it.
            int text = rows.first(row, CellKind.TEXT);
            return rows.count(row, CellKind.TEXT) == 1
                    && rows.cell(row, text).matches("[-+]?\\d\\S*( [\\d:.]+)?|#\\S+[!?]");
        }
        if (isWord(row, 0) && rows.cell(row, 0).matches("(?i)(total|sum|mean|average)s?:?")) {
            return false;
        }
        if (isMostlyNumbers(row)) {
            return true;
        }
        // Between blanks, a name of two words shifts the numbers, and a remark may have a number anywhere.
        int lead = rows.first(first, CellKind.NUMBER);
        return blanks && lead > 0
                ? rows.count(row, CellKind.NUMBER) >= rows.count(first, CellKind.NUMBER)
                : !isWord(row, lead);
    }

    /** Whether tabs in varying numbers only line the columns up: every row then fills the same number of cells. */
    static boolean isAlignedByTabs(Rows rows) {
        int filled = -1;
        int width = -1;
        boolean uneven = false;
        for (int row = 0; row < rows.size(); row++) {
            int count = rows.width(row) - rows.count(row, CellKind.EMPTY);
            boolean nextIsData = row + 1 < rows.size() && rows.count(row + 1, CellKind.NUMBER) > 1;
            if (rows.count(row, CellKind.NUMBER) > 0 ? count > 1 || filled >= 0 : count > 1 && nextIsData) {
                if (filled >= 0 && count != filled) {
                    return false;
                }
                uneven |= width >= 0 && width != rows.width(row);
                filled = count;
                width = rows.width(row);
            }
        }
        return uneven;
    }

    static Rows withoutEmptyCells(Rows rows) {
        Rows packed = new Rows();
        for (int row = 0; row < rows.size(); row++) {
            packed.add(
                    rows.line(row),
                    rows.cells(row).stream().filter(cell -> !cell.isEmpty()).toList());
        }
        return packed;
    }
}
