package org.imbibe.readers.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the headers and the units among the rows above a table, and matches them with its columns. */
final class HeaderRows {
    /** Headers stand at most this many rows above the numbers. */
    private static final int REACH = 6;

    private final Rows rows;
    private final @Nullable Separator separator;
    private final boolean blanks;
    private final String text;

    HeaderRows(Rows rows, @Nullable Separator separator, String text) {
        this.rows = rows;
        this.separator = separator;
        this.blanks = separator != null && separator.isBlank();
        this.text = text;
    }

    /** Whether one of some rows of text names the columns of a row of several cells. */
    boolean cover(List<Integer> above, int data) {
        return rows.width(data) > 1
                && near(above).stream()
                        .anyMatch(row -> rows.count(row, CellKind.NUMBER) == 0 && covers(cells(row, data), data));
    }

    private static List<Integer> near(List<Integer> above) {
        return above.subList(Math.max(0, above.size() - REACH), above.size());
    }

    /** The first column may lack a name, as an index does. */
    private boolean covers(List<String> names, int data) {
        if (blanks) {
            return names.size() == rows.width(data);
        }
        int width = rows.width(data);
        return filled(names) >= Math.min(2, width)
                && IntStream.range(width > 2 ? 1 : 0, width)
                        .allMatch(column -> rows.kind(data, column) != CellKind.NUMBER
                                || (column < names.size() && !names.get(column).isEmpty()));
    }

    private static long filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** People part headers otherwise than numbers: by wide gaps, by more tabs, or by blanks over tabs. */
    private List<String> cells(int row, int data) {
        List<String> cells = rows.cells(row);
        int width = rows.width(data);
        List<List<String>> ways = new ArrayList<>();
        if (blanks && cells.size() != width) {
            ways.add(cells.subList(cells.get(0).equals("%") ? 1 : 0, cells.size()));
            String line = text.lines().skip(rows.line(row) - 1L).findFirst().orElse("");
            for (String gap : List.of("\\s{2,}|\\t", "\\s*[,;]\\s*")) {
                ways.add(List.of(line.replaceFirst("^[\\s#%!/-]+", "").strip().split(gap, -1)));
            }
        } else if (separator == Separator.TAB && rows.count(data, CellKind.EMPTY) == 0) {
            ways.add(cells.size() == 1 ? Separator.SPACE.words(cells.get(0)) : cells);
            ways.add(cells.stream().filter(cell -> !cell.isEmpty()).toList());
        }
        return ways.stream().filter(way -> way.size() == width).findFirst().orElse(cells);
    }

    private static boolean isUnits(List<String> cells) {
        long units = cells.stream().filter(Heading::isUnit).count();
        return units > 0 && 2 * units >= filled(cells);
    }

    TableOutline outline(List<Integer> above, int[] body, List<Integer> skipped) {
        int header = -1;
        List<String> names = List.of();
        List<String> units = List.of();
        boolean covering = false;
        for (int row : near(above)) {
            List<String> cells = cells(row, body[0]);
            boolean covers = covers(cells, body[0]);
            if (header >= 0
                    && (covering || !covers)
                    && isUnits(cells)
                    && (covers || !blanks)
                    && (!isUnits(names) || units.isEmpty())) {
                units = cells;
            } else if (covers || (!covering && filled(cells) > 1 && rows.count(row, CellKind.NUMBER) == 0)) {
                header = row;
                names = cells;
                units = List.of();
                covering = covers;
            }
        }
        boolean usable = covering || !blanks;
        int width = Arrays.stream(body).map(rows::width).max().orElse(0);
        List<Heading> headings = new ArrayList<>();
        for (int column = 0; column < Math.max(width, usable ? names.size() : 0); column++) {
            headings.add(usable ? new Heading(cell(names, column), cell(units, column)) : new Heading("", ""));
        }
        int title = above.isEmpty() ? 0 : rows.line(above.get(above.size() - 1));
        int headerLine = rows.line(header < 0 ? body[0] : header);
        int slipped = separator == Separator.COMMA && header >= 0 ? rowWithSplitNumber(header, body) : -1;
        for (int row : body) {
            String fault = misalignment(row, body[0], names, covering);
            if (fault.isEmpty() && row == slipped) {
                fault =
                        "the row has more cells than headers; if a comma marks decimals or thousands, part the columns with semicolons";
            }
            if (!fault.isEmpty()) {
                return new TableOutline(body, headings, blanks, headerLine, title, skipped, rows.line(row), fault);
            }
        }
        return new TableOutline(body, headings, blanks, headerLine, title, skipped, 0, "");
    }

    /** The first row that is longer than the header and has neighbours that may be halves of one number, or −1. */
    private int rowWithSplitNumber(int header, int[] body) {
        int shortest = Arrays.stream(body).map(rows::writtenWidth).min().orElse(0);
        int[] longer = Arrays.stream(body)
                .filter(row -> rows.writtenWidth(row) > rows.writtenWidth(header))
                .toArray();
        boolean points = longer.length > 0
                && Arrays.stream(body)
                        .anyMatch(row -> String.join("", rows.cells(row)).matches("(?s).*\\.\\d.*"));
        for (int row : longer) {
            for (int column = 1; column < rows.width(row); column++) {
                String joined = rows.cell(row, column - 1) + "," + rows.cell(row, column);
                boolean irregular = rows.writtenWidth(row) > shortest || rows.width(row) > rows.writtenWidth(header);
                if (points ? irregular && CellKind.isGrouped(joined) : joined.matches("-?\\d+,\\d.*")) {
                    return row;
                }
            }
        }
        return -1;
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Says why a row's cells may have slipped out of their columns; empty if they have not. */
    private String misalignment(int row, int first, List<String> names, boolean covering) {
        int values = rows.count(row, CellKind.NUMBER) + rows.count(row, CellKind.GAP);
        if (!blanks) {
            boolean beyond = separator != null
                    && !names.isEmpty()
                    && IntStream.range(names.size(), rows.width(row))
                            .anyMatch(column -> rows.kind(row, column) == CellKind.NUMBER);
            return beyond
                    ? "the row has " + values + " numbers under " + names.size() + " headers"
                            + (separator == Separator.COMMA
                                    ? "; if it has decimal commas, part the columns with semicolons"
                                    : "; give each column a header")
                    : "";
        }
        int expected = rows.count(first, CellKind.NUMBER) + rows.count(first, CellKind.GAP);
        boolean shifted = rows.width(row) != rows.width(first)
                && (values != expected || rows.first(row, CellKind.NUMBER) != rows.first(first, CellKind.NUMBER));
        if (shifted) {
            return "the row has " + rows.width(row) + " cells and the first has " + rows.width(first)
                    + ", so its columns are in doubt; write - for a missing value, or part the columns with commas or tabs";
        }
        boolean named = names.stream()
                        .filter(name -> name.matches("(?i)(s[wog]|kr|pc|time|perm|poro)\\w{0,3}\\b.*"))
                        .count()
                > 1;
        return named && !covering
                ? "the row has " + rows.width(row) + " cells under " + names.size()
                        + " words, so its headers are in doubt; write each as one word, or part the columns with commas or tabs"
                : "";
    }
}
