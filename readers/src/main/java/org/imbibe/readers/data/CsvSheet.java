package org.imbibe.readers.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.readers.sheet.Decimals;

/** A table in columns, which are found by their headers, or else by the order of SWOF. */
final class CsvSheet implements Sheet {
    private static final Set<String> GAPS = Set.of("", "-", "*", "1*", "na", "n/a", "#n/a", "nan");

    private final DataFile file;
    private final List<CsvRow> rows = new ArrayList<>();
    private final List<Header> headers = new ArrayList<>();
    private final int[] filled;
    private final int headerLine;

    CsvSheet(DataFile file, int number, String advice) {
        this.file = file;
        List<CsvRow> titles = select(number, advice);
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        filled = IntStream.range(0, width)
                .filter(index -> rows.stream().anyMatch(row -> !Double.isNaN(CsvRow.number(row.cell(index)))))
                .toArray();
        int named = IntStream.range(0, titles.size())
                .filter(i -> knownNames(titles.get(i)) >= 2)
                .max()
                .orElse(titles.size() - 1);
        CsvRow none = new CsvRow(rows.get(0).line(), List.of());
        CsvRow names = named < 0 ? none : titles.get(named);
        CsvRow units = named + 1 < titles.size() ? titles.get(named + 1) : none;
        headerLine = names.line();
        for (int index = 0; index < width; index++) {
            headers.add(Header.of(names.cell(index), units.cell(index)));
        }
        if (knownNames(names) >= 2) {
            requireNoExtraCells(names);
        }
    }

    /** Keeps the rows of one table and returns the text above it. A new header or a slash ends a table. */
    private List<CsvRow> select(int number, String advice) {
        List<CsvRow> titles = new ArrayList<>();
        int count = 0;
        boolean inside = false;
        for (CsvRow row : CsvRow.read(file)) {
            if (!inside && row.isNumeric()) {
                inside = true;
                count++;
            }
            if (inside && (row.cell(0).equals("/") || (row.numbers() == 0 && knownNames(row) >= 2))) {
                if (count == number) {
                    break;
                }
                inside = false;
                titles.clear();
            }
            if (inside && count == number && row.numbers() > 0) {
                rows.add(row);
            } else if (!inside && !String.join("", row.cells()).isEmpty()) {
                titles.add(row);
            }
        }
        if (count == 0) {
            throw file.fault(
                    0, "found no table: expected SWOF, or columns of numbers such as sw, krw, krn, pc" + advice);
        }
        if (count < number) {
            throw new InputException(
                    "number",
                    file.path() + " has " + count + (count == 1 ? " table" : " tables") + ", so there is no number "
                            + number);
        }
        return titles;
    }

    private static long knownNames(CsvRow row) {
        return row.cells().stream()
                .filter(cell -> Header.of(cell, "").column() != null)
                .count();
    }

    /** A decimal comma or a thousands mark between commas would shift every column after it. */
    private void requireNoExtraCells(CsvRow names) {
        for (CsvRow row : rows) {
            if (row.numbers() > names.cells().size()) {
                throw file.fault(
                        row.line(),
                        "the row has " + row.numbers() + " numbers under "
                                + names.cells().size()
                                + " headers; if it has decimal commas, part the columns with semicolons");
            }
        }
    }

    private int index(Column column) {
        int[] named = IntStream.range(0, headers.size())
                .filter(i -> headers.get(i).column() == column)
                .toArray();
        if (named.length > 1 && column == Column.SATURATION) {
            named = Arrays.stream(named)
                    .filter(i -> !headers.get(i).complement())
                    .toArray();
        }
        if (named.length > 1) {
            throw file.fault(
                    headerLine,
                    "columns " + (named[0] + 1) + " and " + (named[1] + 1) + " could both be " + column.meaning
                            + "; keep the header " + column.usualHeader + " for one, and rename the other");
        }
        if (named.length == 1) {
            return named[0];
        }
        int place = switch (column) {
            case SATURATION -> 0;
            case WETTING -> filled.length > 2 ? 1 : 2;
            case NONWETTING -> 2;
            case CAPILLARY -> filled.length == 2 ? 1 : 3;
        };
        if (place >= filled.length
                || filled.length > 4
                || headers.get(filled[place]).column() != null) {
            throw file.fault(
                    headerLine, "found no column for " + column.meaning + "; give it the header " + column.usualHeader);
        }
        return filled[place];
    }

    @Override
    public List<Column.Entry> entries(Column column) {
        int first = index(Column.SATURATION);
        int second = index(column);
        if (Arrays.binarySearch(filled, second) < 0) {
            throw file.fault(headerLine, "column " + (second + 1) + ", " + column.meaning + ", has no numbers");
        }
        requireOneDecimalMark(first, second);
        List<Column.Entry> entries = new ArrayList<>();
        for (CsvRow row : rows) {
            double saturation = value(row, first);
            entries.add(new Column.Entry(
                    row.line(),
                    entries.size() + 1,
                    headers.get(first).complement() ? Column.complement(saturation) : saturation,
                    value(row, second)));
        }
        return entries;
    }

    /** Beside 0.5, the comma of 1,500 may mark thousands; beside 0,5, the point of 1.500 may. */
    private void requireOneDecimalMark(int first, int second) {
        boolean points = false;
        boolean commas = false;
        for (CsvRow row : rows) {
            String both = row.cell(first) + row.cell(second);
            points |= both.contains(".");
            commas |= both.contains(",");
            if (points && commas) {
                throw file.fault(
                        row.line(),
                        "the numbers mix points and commas, so the decimal mark is ambiguous; use one mark, and none for thousands");
            }
        }
    }

    private double value(CsvRow row, int index) {
        String cell = row.cell(index);
        double value = CsvRow.number(cell);
        if (Double.isNaN(value) && !GAPS.contains(cell.toLowerCase(Locale.ROOT))) {
            throw file.fault(row.line(), "expected a number in column " + (index + 1) + ", found " + Words.quote(cell));
        }
        return headers.get(index).isPercent() && !cell.endsWith("%") ? Decimals.percent(value) : value;
    }

    @Override
    public OptionalDouble pressureUnit() {
        Double pascals = headers.get(index(Column.CAPILLARY)).pascals();
        return pascals == null ? OptionalDouble.empty() : OptionalDouble.of(pascals);
    }
}
