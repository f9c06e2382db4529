package org.imbibe.readers.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.readers.eclipse.KeywordTables.Point;
import org.imbibe.readers.sheet.Heading;
import org.imbibe.readers.sheet.Sheet;

/** One of the saturation tables of a sheet. They may stand below or beside each other, or be told apart by a column. */
final class SheetCurves implements CurveSource {
    private final DataFile file;
    private final List<Sheet> sheets;
    private final int number;
    private final Consumer<String> notes;

    /** @param label the table's own number, as under SATNUM; 0 if it has none */
    private record Table(Sheet sheet, CurveColumns columns, List<Integer> rows, int label) {}

    SheetCurves(DataFile file, int number, Consumer<String> notes) {
        this.file = file;
        this.number = number;
        this.notes = notes;
        List<Sheet> all = Sheet.read(file);
        List<Sheet> named = all.stream()
                .filter(sheet -> CurveColumns.headers(sheet).stream().anyMatch(CurveHeader::isKnown))
                .toList();
        // Beside tables with known headers, those with other headers hold something else.
        sheets = all.stream()
                .filter(sheet -> named.contains(sheet)
                        || (sheet.width() > 1 && (named.isEmpty() || (!sheet.hasHeaders() && sheet.size() > 1))))
                .toList();
        if (sheets.isEmpty()) {
            throw file.fault(0, "found no table: expected SWOF, or columns of numbers such as sw, krw, krn, pc");
        }
    }

    private List<Table> tables(TableCurve curve) {
        List<Table> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            for (CurveColumns columns : CurveColumns.find(sheet, curve)) {
                tables.addAll(split(sheet, columns));
            }
        }
        if (tables.isEmpty()) {
            Sheet sheet = sheets.get(0);
            throw sheet.fault(
                    sheet.headerLine(),
                    "found no column for " + curve.meaning + "; give it the header " + curve.usualHeader + "; "
                            + sheet.describeHeaders());
        }
        return tables;
    }

    private Table select(List<Table> tables, TableCurve curve) {
        List<Integer> labels = tables.stream().map(Table::label).toList();
        boolean labelled = !labels.contains(0) && labels.stream().distinct().count() == labels.size();
        int index = labelled ? labels.indexOf(number) : number - 1;
        if (index < 0 || index >= tables.size()) {
            throw new InputException(
                    "number",
                    file.path() + " has " + tables.size() + (tables.size() == 1 ? " table" : " tables") + " with "
                            + curve.usualHeader
                            + (labelled
                                    ? labels.stream()
                                            .map(String::valueOf)
                                            .collect(Collectors.joining(", ", ", numbered ", ""))
                                    : "")
                            + ", so there is no number " + number);
        }
        return tables.get(index);
    }

    /** Parts the rows by a SATNUM column, or else by a column of names if the saturations start anew with each name. */
    private static List<Table> split(Sheet sheet, CurveColumns columns) {
        List<CurveHeader> headers = CurveColumns.headers(sheet);
        double[] saturation = sheet.numbers(columns.saturation());
        List<Integer> all = IntStream.range(0, sheet.size()).boxed().toList();
        for (boolean declared : new boolean[] {true, false}) {
            for (int column = 0; column < sheet.width(); column++) {
                CurveHeader.Content content = headers.get(column).content();
                if (content != (declared ? CurveHeader.Content.TABLE_NUMBER : CurveHeader.Content.UNKNOWN)) {
                    continue;
                }
                boolean names = !sheet.isNumeric(column)
                        || sheet.heading(column)
                                .parts()
                                .key()
                                .matches("(sample|plug|core|rock|id|name|type)(id|no|number)?");
                Map<String, List<Integer>> parts = declared || names ? rowsByName(sheet, column) : Map.of();
                if (declared
                        || (parts.size() > 1
                                && !isMonotone(saturation, all)
                                && parts.values().stream()
                                        .allMatch(rows -> rows.size() > 1 && isMonotone(saturation, rows)))) {
                    return parts.entrySet().stream()
                            .map(part ->
                                    new Table(sheet, columns, part.getValue(), declared ? label(part.getKey()) : 0))
                            .toList();
                }
            }
        }
        return List.of(new Table(sheet, columns, all, 0));
    }

    private static int label(String cell) {
        return cell.matches("\\d{1,9}([.,]0*)?") ? Integer.parseInt(cell.replaceFirst("[.,].*", "")) : 0;
    }

    /** An empty cell repeats the name above it, as merged cells are saved. */
    private static Map<String, List<Integer>> rowsByName(Sheet sheet, int column) {
        Map<String, List<Integer>> parts = new LinkedHashMap<>();
        String name = "";
        for (int row = 0; row < sheet.size(); row++) {
            name = sheet.cell(row, column).isEmpty() ? name : sheet.cell(row, column);
            parts.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
        }
        return parts;
    }

    private static boolean isMonotone(double[] saturation, List<Integer> rows) {
        double[] given = rows.stream()
                .mapToDouble(row -> saturation[row])
                .filter(s -> !Double.isNaN(s))
                .toArray();
        return IntStream.range(1, given.length)
                        .mapToDouble(i -> Math.signum(given[i] - given[i - 1]))
                        .distinct()
                        .count()
                < 2;
    }

    @Override
    public List<Point> rows(TableCurve curve) {
        List<Table> tables = tables(curve);
        Table table = select(tables, curve);
        Sheet sheet = table.sheet();
        CurveColumns columns = table.columns();
        double[] saturation = sheet.numbers(columns.saturation());
        double[] values = sheet.numbers(columns.values());
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw sheet.fault(
                    sheet.headerLine(), "column " + (columns.values() + 1) + ", " + curve.meaning + ", has no numbers");
        }
        if (curve != TableCurve.CAPILLARY
                && sheet.heading(columns.values()).parts().unit().matches("(?i)m?d(arcy)?|m\\^?2")) {
            throw sheet.fault(
                    sheet.headerLine(),
                    sheet.describe(columns.values()) + " holds effective permeabilities; divide them by the rock's");
        }
        requireNoOtherOrder(sheet);
        List<Point> rows = new ArrayList<>();
        for (int row : table.rows()) {
            double s = saturation[row];
            // Beside a longer curve, a shorter one leaves both its cells empty.
            if (!Double.isNaN(s) || !Double.isNaN(values[row])) {
                rows.add(new Point(
                        file, sheet.line(row), rows.size() + 1, columns.complement() ? complement(s) : s, values[row]));
            }
        }
        note(table, curve, tables.size());
        return rows;
    }

    /** Refuses to go by position where the line above the numbers, though it heads no columns, names another order. */
    private void requireNoOtherOrder(Sheet sheet) {
        if (!sheet.worksheet().isEmpty() || CurveColumns.headers(sheet).stream().anyMatch(CurveHeader::isKnown)) {
            return;
        }
        List<String> above = file.text().lines().limit(sheet.line(0) - 1L).toList();
        int line = above.size();
        while (line > 0 && above.get(line - 1).chars().noneMatch(Character::isLetter)) {
            line--;
        }
        String text = line == 0 ? "" : above.get(line - 1).strip();
        if (text.matches("(?i)\\W*(SGOF|SLGOF|SGWFN|SWFN|SGFN|SOF[23]|GSF|WSF|SGT|SLT)\\b.*")
                || namesAnotherOrder(text)) {
            throw sheet.fault(
                    line,
                    Sheet.quote(text) + " suggests other columns than sw, krw, krn and pc; give each column a header,"
                            + " parted as the numbers are, or put an Eclipse keyword alone on its line");
        }
    }

    private static boolean namesAnotherOrder(String text) {
        List<CurveHeader> named = Arrays.stream(text.split("[\\s,;|]+", -1))
                .filter(word -> word.matches("(?i)\\W*(s|kr|pc).{0,8}"))
                .map(word -> CurveHeader.of(new Heading(word, "")))
                .filter(CurveHeader::isKnown)
                .toList();
        return named.size() > 1
                && named.get(0).content() == CurveHeader.Content.SATURATION
                && (named.get(0).fluid() != CurveHeader.Fluid.WETTING
                        || (named.size() > 2 && named.get(1).content() == CurveHeader.Content.CAPILLARY)
                        || (named.get(1).content() == CurveHeader.Content.RELPERM
                                && named.get(1).fluid() != CurveHeader.Fluid.WETTING));
    }

    /** Says which columns were taken, unless the headers leave nothing to choose. */
    private void note(Table table, TableCurve curve, int count) {
        Sheet sheet = table.sheet();
        CurveColumns columns = table.columns();
        boolean plain = Arrays.stream(sheet.numericColumns())
                .allMatch(column -> sheet.heading(column).parts().key().matches("sw?|kr(w|n|nw|o|ow|g)|pc(ow)?"));
        if (!plain || count > 1) {
            List<Integer> rows = table.rows();
            notes.accept((sheet.worksheet().isEmpty() ? "" : sheet.place() + ": ") + curve.meaning + " is taken from "
                    + sheet.describe(columns.values())
                    + ", and the " + (columns.complement() ? "non-wetting" : "wetting") + " saturation from "
                    + sheet.describe(columns.saturation())
                    + (count > 1
                            ? ", lines " + sheet.line(rows.get(0)) + " to " + sheet.line(rows.get(rows.size() - 1))
                                    + "; the file has " + count + " tables, and this is number " + number
                            : ""));
        }
        Heading.Parts saturation = sheet.heading(columns.saturation()).parts();
        if (saturation.name().endsWith("*") || saturation.unit().matches("(?i)norm.*|eff.*|reduced|scaled")) {
            notes.accept(sheet.describe(columns.saturation())
                    + " is taken as the saturation itself; if it is normalized, wrap the table in the law scaled");
        }
        if (!sheet.skippedLines().isEmpty()) {
            notes.accept(sheet.place() + ": line " + sheet.skippedLines().get(0)
                    + " holds text amid the table, and is left out");
        }
    }

    /** 1 − x in decimals, so that 0.8 gives the very double that 0.2 does. */
    private static double complement(double x) {
        return Double.isNaN(x)
                ? x
                : BigDecimal.ONE.subtract(BigDecimal.valueOf(x)).doubleValue();
    }

    @Override
    public OptionalDouble pressureUnit() {
        Table table = select(tables(TableCurve.CAPILLARY), TableCurve.CAPILLARY);
        Heading heading = table.sheet().heading(table.columns().values());
        return CurveHeader.pascals(heading.parts().unit());
    }
}
