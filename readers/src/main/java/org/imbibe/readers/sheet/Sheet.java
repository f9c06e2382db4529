package org.imbibe.readers.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** One table of a text file or a workbook: headers over rows of numbers. Rows and columns count from 0. */
public final class Sheet {
    private static final int LONGEST_QUOTE = 40;
    private static final int MOST_LISTED = 12;

    private final DataFile file;
    private final String worksheet;
    private final Rows rows;
    private final TableOutline outline;

    /** Kept once it is asked for, since finding it reads the file again. */
    private @Nullable String title;

    Sheet(DataFile file, String worksheet, Rows rows, TableOutline outline) {
        this.file = file;
        this.worksheet = worksheet;
        this.rows = rows;
        this.outline = outline;
    }

    /**
     * Finds the tables of a file, in order. A new row of headers, a slash or a new worksheet starts another.
     *
     * @throws InputException if the file cannot be read
     */
    public static List<Sheet> read(DataFile file) {
        return file.parsed(FileTables.class, each -> new FileTables(List.copyOf(parse(each))))
                .sheets();
    }

    private record FileTables(List<Sheet> sheets) {}

    private static List<Sheet> parse(DataFile file) {
        if (Workbooks.isWorkbook(file)) {
            List<Sheet> sheets = new ArrayList<>();
            Workbooks.read(file)
                    .forEach((name, rows) -> new TableFinder(rows, null, "")
                            .tables()
                            .forEach(outline -> sheets.add(new Sheet(file, name, rows, outline))));
            return sheets;
        }
        String text = TableFinder.normalized(file.text());
        return read(file, text, Separator.of(text));
    }

    static List<Sheet> read(DataFile file, String text, Separator separator) {
        Rows rows = separator.split(text);
        if (separator == Separator.TAB && TableFinder.isAlignedByTabs(rows)) {
            rows = TableFinder.withoutEmptyCells(rows);
        }
        List<Sheet> sheets = new ArrayList<>();
        for (TableOutline outline : new TableFinder(rows, separator, text).tables()) {
            sheets.add(new Sheet(file, "", rows, outline));
        }
        return sheets;
    }

    /** The name of the worksheet; empty in a text file. */
    public String worksheet() {
        return worksheet;
    }

    /** The number of rows of data. */
    public int size() {
        return outline.body().length;
    }

    /** The number of columns. */
    public int width() {
        return outline.headings().size();
    }

    /** The line of the file, or the row of the worksheet, from 1. */
    public int line(int row) {
        return rows.line(outline.body()[row]);
    }

    /** The line of the headers, or else of the first row. */
    public int headerLine() {
        return outline.headerLine();
    }

    /** The text over a column. */
    public Heading heading(int column) {
        return outline.headings().get(column);
    }

    /** Whether any column has a header. */
    public boolean hasHeaders() {
        return outline.headings().stream().anyMatch(heading -> !heading.text().isEmpty());
    }

    /** The lines amid the rows that hold text in place of numbers, and are no part of the table. */
    public List<Integer> skippedLines() {
        return outline.skippedLines();
    }

    /** A cell as it is written; empty if it is missing or marked as missing. */
    public String cell(int row, int column) {
        return kind(row, column) == CellKind.GAP ? "" : written(row, column);
    }

    String written(int row, int column) {
        return rows.cell(outline.body()[row], column);
    }

    CellKind kind(int row, int column) {
        return rows.kind(outline.body()[row], column);
    }

    int width(int row) {
        return rows.width(outline.body()[row]);
    }

    /** The last line of text above the table of a text file; empty if there is none. */
    String title() {
        if (title == null) {
            title = outline.titleLine() == 0 || !worksheet.isEmpty()
                    ? ""
                    : file.text()
                            .lines()
                            .skip(outline.titleLine() - 1L)
                            .findFirst()
                            .orElse("");
        }
        return title;
    }

    TableOutline outline() {
        return outline;
    }

    /** Whether a column holds numbers, and more of them than text. */
    public boolean isNumeric(int column) {
        int balance = 0;
        boolean any = false;
        for (int row = 0; row < size(); row++) {
            CellKind kind = kind(row, column);
            any |= kind == CellKind.NUMBER;
            balance += kind == CellKind.NUMBER ? 1 : kind == CellKind.TEXT ? -1 : 0;
        }
        return any && balance >= 0;
    }

    /** The columns that hold numbers. */
    public int[] numericColumns() {
        return IntStream.range(0, width()).filter(this::isNumeric).toArray();
    }

    /**
     * Finds the columns that a user names by a header, with or without its unit, or by a number from 1.
     *
     * @return none, one, or several of one name
     */
    public int[] columns(String name) {
        if (name.matches("\\d{1,6}")) {
            int column = Integer.parseInt(name) - 1;
            return column >= 0 && column < width() ? new int[] {column} : new int[0];
        }
        String key = Heading.key(name);
        int[] whole = IntStream.range(0, width())
                .filter(column -> Heading.key(heading(column).text()).equals(key))
                .toArray();
        return whole.length > 0
                ? whole
                : IntStream.range(0, width())
                        .filter(column -> heading(column).parts().key().equals(key))
                        .toArray();
    }

    /**
     * Reads a column. A cell such as 20%, or any under a header with %, becomes a fraction; a missing one is NaN.
     *
     * @throws InputException if a cell is no number, or if the columns or the decimal mark are in doubt
     */
    public double[] numbers(int column) {
        requireAlignedRows();
        Notation notation = notation(column, column + 1);
        boolean percent = heading(column).parts().isPercent();
        double[] values = new double[size()];
        for (int row = 0; row < values.length; row++) {
            String cell = cell(row, column);
            double value = kind(row, column) == CellKind.NUMBER ? notation.parse(cell) : Double.NaN;
            if (Double.isNaN(value) && !cell.isEmpty()) {
                throw fault(line(row), "expected a number in column " + (column + 1) + ", found " + quote(cell));
            }
            values[row] = percent && !cell.endsWith("%") ? Decimals.percent(value) : value;
        }
        return values;
    }

    /** Settles the decimal mark of a range of columns. */
    Notation notation(int from, int to) {
        Notation own = survey(from, to);
        int conflict = own.conflict(own.isDoubtful() ? survey(0, width()) : own);
        if (conflict > 0) {
            throw fault(
                    conflict,
                    "a comma or point here could mark decimals or thousands, so the decimal mark is ambiguous;"
                            + " write one decimal mark throughout, and none for thousands");
        }
        return own;
    }

    private Notation survey(int from, int to) {
        Notation notation = new Notation();
        for (int row = 0; row < size(); row++) {
            for (int column = from; column < Math.min(to, width(row)); column++) {
                if (kind(row, column) == CellKind.NUMBER) {
                    notation.see(written(row, column), line(row));
                }
            }
        }
        return notation;
    }

    private void requireAlignedRows() {
        if (outline.misalignedLine() > 0) {
            throw fault(outline.misalignedLine(), outline.misalignment());
        }
    }

    /** Names a column for a message, as in {@code column 2 ('Sw avg')}. */
    public String describe(int column) {
        String text = heading(column).text();
        return "column " + (column + 1) + (text.isEmpty() ? "" : " (" + quote(text) + ")");
    }

    /** Lists the headers for a message, or throws the likelier fault if they do not match the rows. */
    public String describeHeaders() {
        requireAlignedRows();
        List<String> names = outline.headings().stream()
                .map(Heading::text)
                .filter(text -> !text.isEmpty())
                .toList();
        return names.isEmpty()
                ? "it has " + width() + (width() == 1 ? " column" : " columns") + " and no headers"
                : names.stream()
                        .limit(MOST_LISTED)
                        .map(Sheet::quote)
                        .collect(Collectors.joining(
                                ", ", "its headers are ", names.size() > MOST_LISTED ? ", ..." : ""));
    }

    /** The file's name and the worksheet, for a note. */
    public String place() {
        return file.path().getFileName() + (worksheet.isEmpty() ? "" : ", worksheet " + quote(worksheet));
    }

    /** Describes a fault at a line, or at none if that is 0. */
    public InputException fault(int line, String message) {
        return file.fault(line, (worksheet.isEmpty() ? "" : "worksheet " + quote(worksheet) + ": ") + message);
    }

    /** Cuts a text short and makes it printable for a message. */
    public static String quote(String text) {
        return "'" + text.substring(0, Math.min(text.length(), LONGEST_QUOTE)).replaceAll("\\p{C}", "?") + "'";
    }
}
