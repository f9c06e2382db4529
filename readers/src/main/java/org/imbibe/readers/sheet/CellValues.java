package org.imbibe.readers.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** A value for each cell of a grid, from one column of a sheet or from all its numbers, row by row. */
public final class CellValues {
    private final Sheet sheet;
    /** −1 for all. */
    private final int column;
    /** How many values the rows up to each hold. */
    private final long[] ends;

    private CellValues(Sheet sheet, int column) {
        this.sheet = sheet;
        this.column = column;
        this.ends = new long[sheet.size()];
        long count = 0;
        for (int row = 0; row < ends.length; row++) {
            for (int at = 0; column < 0 && at < sheet.width(row); at++) {
                count += sheet.kind(row, at) == CellKind.EMPTY ? 0 : repeats(row, at);
            }
            ends[row] = column < 0 ? count : row + 1;
        }
    }

    /**
     * Finds the values in a file.
     *
     * @param column a header or a number from 1; null for the column that is meant, or else for all the numbers
     * @param meant whether a header, in capitals and digits alone, names what is asked for
     * @param fits whether the grid can hold so many values; this tells decimal commas from separators
     * @param notes takes a sentence on each choice made
     * @throws InputException if the file has no such column, or can be read in two ways
     */
    public static CellValues read(
            DataFile file,
            @Nullable String column,
            Predicate<String> meant,
            LongPredicate fits,
            Consumer<String> notes) {
        CellValues values;
        if (Workbooks.isWorkbook(file)) {
            values = select(file, Sheet.read(file), column, meant);
        } else {
            String text = TableFinder.normalized(file.text());
            Separator separator = Separator.of(text);
            List<Sheet> sheets = Sheet.read(file, text, separator);
            List<Sheet> rivals = text.contains(",") && sheets.stream().noneMatch(CellValues::hasSeveralHeaders)
                    ? rivals(file, text, separator)
                    : List.of();
            values = rivals.isEmpty()
                    ? select(file, sheets, column, meant)
                    : settleCommas(
                            file,
                            separator == Separator.SPACE ? List.of(rivals, sheets) : List.of(sheets, rivals),
                            column,
                            fits,
                            notes);
        }
        if (values.column >= 0 && values.sheet.width() > 1) {
            notes.accept(values.sheet.place() + ": the values are taken from " + values.sheet.describe(values.column));
        }
        if (!values.sheet.skippedLines().isEmpty()) {
            notes.accept(values.sheet.place() + ": line "
                    + values.sheet.skippedLines().get(0) + " holds text amid the values, and is left out");
        }
        return values;
    }

    private static boolean hasSeveralHeaders(Sheet sheet) {
        return sheet.width() > 1 && sheet.heading(1).text().matches(".*\\p{L}.*");
    }

    /** The other reading of the commas, if every cell of it is a number. */
    private static List<Sheet> rivals(DataFile file, String text, Separator taken) {
        boolean parted = taken == Separator.COMMA || taken == Separator.ANY;
        boolean manyCommas =
                text.lines().limit(100).anyMatch(line -> line.matches("[^\\s,]*\\d,\\d+,\\d{1,2}(\\D.*)?"));
        if ((!parted && taken != Separator.SPACE) || manyCommas) {
            return List.of();
        }
        List<Sheet> sheets = Sheet.read(file, text, parted ? Separator.SPACE : Separator.ANY);
        boolean clean = sheets.size() == 1
                && sheets.get(0).skippedLines().isEmpty()
                && IntStream.range(0, sheets.get(0).width()).allMatch(sheets.get(0)::isNumeric);
        return clean ? sheets : List.of();
    }

    /** Chooses between commas that part numbers, the first reading, and commas within numbers. */
    private static CellValues settleCommas(
            DataFile file,
            List<List<Sheet>> readings,
            @Nullable String column,
            LongPredicate fits,
            Consumer<String> notes) {
        CellValues parted = select(file, readings.get(0), column, name -> false);
        CellValues whole;
        try {
            whole = select(file, readings.get(1), column, name -> false);
            if (!fits.test(whole.count()) || !whole.hasCommas()) {
                return parted;
            }
            whole.values();
        } catch (InputException e) {
            // That reading is no reading at all.
            return parted;
        }
        int row = IntStream.range(0, whole.sheet.size())
                .filter(whole::hasComma)
                .findFirst()
                .orElse(0);
        if (fits.test(parted.count())) {
            throw whole.sheet.fault(
                    whole.sheet.line(row),
                    "the commas may part numbers, or be decimal commas or mark thousands; write decimal points and no"
                            + " thousands marks, or put a blank after each comma that parts numbers");
        }
        notes.accept(whole.sheet.place()
                + ": the commas are read as part of the numbers, since only then does the count fit the cells");
        return whole;
    }

    private boolean hasCommas() {
        return IntStream.range(0, sheet.size()).anyMatch(this::hasComma);
    }

    private boolean hasComma(int row) {
        return IntStream.range(0, sheet.width(row))
                .anyMatch(at -> sheet.written(row, at).contains(","));
    }

    private static CellValues select(
            DataFile file, List<Sheet> sheets, @Nullable String name, Predicate<String> meant) {
        if (sheets.isEmpty()) {
            throw file.fault(0, "no line of the file begins with a number");
        }
        List<CellValues> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            IntStream columns = name != null
                    ? Arrays.stream(sheet.columns(name.strip()))
                    : IntStream.range(0, sheet.width() > 1 && sheet.hasHeaders() ? sheet.width() : 0)
                            .filter(at -> meant.test(name(sheet, at)));
            columns.forEach(at -> found.add(new CellValues(sheet, at)));
        }
        Sheet first = sheets.get(0);
        if (found.size() > 1) {
            Sheet other = found.get(1).sheet;
            throw other.fault(
                    other.headerLine(),
                    found.get(0).sheet.equals(other)
                            ? other.describe(found.get(0).column) + " and " + other.describe(found.get(1).column)
                                    + " could both be meant; choose one with the parameter column"
                            : "a second table begins here; keep one in the file");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (name != null) {
            throw new InputException(
                    "column", file.path() + " has no column " + Sheet.quote(name) + "; " + first.describeHeaders());
        }
        if (sheets.size() > 1) {
            throw sheets.get(1).fault(sheets.get(1).headerLine(), "a second table begins here; keep one in the file");
        }
        int[] numeric = first.numericColumns();
        if (numeric.length == 1 && first.width() > 1 && first.hasHeaders()) {
            return new CellValues(first, numeric[0]);
        }
        if (namesQuantities(first)) {
            throw first.fault(
                    first.headerLine(), "choose a column with the parameter column; " + first.describeHeaders());
        }
        return new CellValues(first, -1);
    }

    /** Headers such as V1, V2 only number the columns of a map, and words between blanks may be a title. */
    private static boolean namesQuantities(Sheet sheet) {
        List<String> names = IntStream.range(0, sheet.width())
                .mapToObj(at -> name(sheet, at).replaceAll("\\d", ""))
                .distinct()
                .toList();
        return names.size() > 1
                && (!sheet.outline().blanks()
                        || names.stream()
                                        .filter(each -> each.matches("[IJKXYZ]|K[XYZ]|PERM.*|PORO.*|PHI"))
                                        .count()
                                > 1);
    }

    private static String name(Sheet sheet, int column) {
        return sheet.heading(column).parts().key().toUpperCase(Locale.ROOT);
    }

    private int repeats(int row, int at) {
        String cell = sheet.written(row, at);
        int star = cell.indexOf('*');
        if (star <= 0 || sheet.kind(row, at) != CellKind.NUMBER) {
            return 1;
        }
        if (!cell.substring(0, star).matches("0*[1-9]\\d{0,8}")) {
            throw sheet.fault(
                    sheet.line(row),
                    "the repeat count in " + Sheet.quote(cell) + " must be a whole number from 1 to 999999999");
        }
        return Integer.parseInt(cell.substring(0, star));
    }

    /** How many values there are. */
    public long count() {
        return ends[ends.length - 1];
    }

    /**
     * Reads the values, with repeat counts such as {@code 3*0.2} expanded and percentages made fractions.
     *
     * @throws InputException if one is missing or is no number
     */
    public double[] values() {
        if (count() > Runtime.getRuntime().maxMemory() / (4 * Double.BYTES) || count() > Integer.MAX_VALUE - 8) {
            throw sheet.fault(0, "its " + count() + " values do not fit in the heap");
        }
        double[] values = column < 0 ? all() : sheet.numbers(column);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                throw sheet.fault(line(i), "a value is missing; every cell needs one");
            }
        }
        return values;
    }

    private double[] all() {
        Notation notation = sheet.notation(0, sheet.width());
        boolean percent = sheet.heading(0).parts().isPercent()
                || (!sheet.hasHeaders() && sheet.title().matches("[\\p{L} ]+[(\\[]%[)\\]][\\s,;]*"));
        double[] values = new double[(int) count()];
        int next = 0;
        for (int row = 0; row < sheet.size(); row++) {
            for (int at = 0; at < sheet.width(row); at++) {
                CellKind kind = sheet.kind(row, at);
                if (kind == CellKind.EMPTY) {
                    continue;
                }
                String cell = sheet.written(row, at);
                double value =
                        kind == CellKind.NUMBER ? notation.parse(cell.substring(cell.indexOf('*') + 1)) : Double.NaN;
                if (Double.isNaN(value)) {
                    throw sheet.fault(sheet.line(row), "expected a number, found " + Sheet.quote(cell));
                }
                int end = next + repeats(row, at);
                Arrays.fill(values, next, end, percent && !cell.endsWith("%") ? Decimals.percent(value) : value);
                next = end;
            }
        }
        return values;
    }

    /**
     * The first other column of numbers whose header, in capitals and digits alone, matches, with that header.
     *
     * @throws InputException if one of its numbers is missing
     */
    public Optional<Map.Entry<String, double[]>> beside(String headers) {
        return IntStream.range(0, column < 0 ? 0 : sheet.width())
                .filter(at -> at != column && name(sheet, at).matches(headers) && sheet.isNumeric(at))
                .mapToObj(at -> Map.entry(name(sheet, at), complete(at)))
                .findFirst();
    }

    private double[] complete(int at) {
        double[] numbers = sheet.numbers(at);
        for (int row = 0; row < numbers.length; row++) {
            if (Double.isNaN(numbers[row])) {
                throw sheet.fault(sheet.line(row), "a value is missing in " + sheet.describe(at));
            }
        }
        return numbers;
    }

    /** Whether the sheet has no other column. */
    public boolean isOneColumn() {
        return sheet.width() == 1;
    }

    /** Whether the values stand in so many rows of one width. */
    public boolean isMatrix(int rows, int width) {
        return ends.length == rows && IntStream.range(0, rows).allMatch(row -> ends[row] == (row + 1L) * width);
    }

    /** The line on which a value stands. */
    public int line(int index) {
        int found = Arrays.binarySearch(ends, index + 1L);
        return sheet.line(found >= 0 ? found : -found - 1);
    }

    /** The header's name in capitals and digits alone; empty if there is none. */
    public String name() {
        return column >= 0 || sheet.width() == 1 ? name(sheet, Math.max(0, column)) : "";
    }

    /** The title of a block of numbers, in capitals and digits alone; empty if there is none. */
    public String title() {
        return Heading.key(sheet.title()).toUpperCase(Locale.ROOT);
    }

    /** The header's unit as written; empty if there is none, or if it is %, which is already applied. */
    public String unit() {
        Heading.Parts parts = sheet.heading(Math.max(0, column)).parts();
        return parts.isPercent() ? "" : parts.unit();
    }

    /** What may explain a wrong count, to be appended to a message; empty if nothing does. */
    public String advice() {
        int title = sheet.outline().titleLine();
        return (title > 0 ? "; line " + title + " was read as a title" : "")
                + (sheet.skippedLines().isEmpty()
                        ? ""
                        : "; line " + sheet.skippedLines().get(0) + " holds text, and was left out")
                + (column < 0 && sheet.width() > 1 ? "; the parameter column takes one column alone" : "");
    }
}
