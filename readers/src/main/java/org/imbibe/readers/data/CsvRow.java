package org.imbibe.readers.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.imbibe.api.DataFile;
import org.imbibe.readers.sheet.Decimals;

/** A row of a table that a spreadsheet, a script or a person wrote. */
record CsvRow(int line, List<String> cells) {
    /** Splits a file by whichever of semicolons, tabs, commas and spaces gives the most rows of numbers. */
    static List<CsvRow> read(DataFile file) {
        String text = Normalizer.normalize(file.text(), Normalizer.Form.NFKC);
        List<CsvRow> best = List.of();
        for (List<CsvRow> rows :
                List.of(split(file, text, ';'), tabbed(file, text), split(file, text, ','), spaced(text))) {
            if (best.isEmpty() || numericRows(rows) > numericRows(best)) {
                best = rows;
            }
        }
        return best;
    }

    private static long numericRows(List<CsvRow> rows) {
        return rows.stream().filter(CsvRow::isNumeric).count();
    }

    private static List<CsvRow> split(DataFile file, String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrim(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        List<CsvRow> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            int line = 1;
            for (CSVRecord record : parser) {
                rows.add(new CsvRow(line, record.toList()));
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.fault(0, "not a CSV table: " + e.getMessage());
        }
        return rows;
    }

    /** Tabs that only align columns, in varying numbers, count as spaces. */
    private static List<CsvRow> tabbed(DataFile file, String text) {
        List<CsvRow> rows = split(file, text, '\t');
        long widths = rows.stream()
                .filter(CsvRow::isNumeric)
                .map(row -> row.cells().size())
                .distinct()
                .count();
        return widths == 1 ? rows : List.of();
    }

    /** A unit in brackets stays with the header before it. */
    private static List<CsvRow> spaced(String text) {
        List<CsvRow> rows = new ArrayList<>();
        text.lines()
                .forEach(line -> rows.add(new CsvRow(
                        rows.size() + 1,
                        List.of(line.strip().replaceFirst("^(#+|--+)\\s*", "#").split(",?\\s++(?![(\\[])", -1)))));
        return rows;
    }

    /** The number in a cell, where 20% is 0.2; NaN if it holds none. */
    static double number(String cell) {
        return cell.endsWith("%")
                ? Decimals.percent(
                        Decimals.parse(cell.substring(0, cell.length() - 1).strip()))
                : Decimals.parse(cell);
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    long numbers() {
        boolean comment = cell(0).startsWith("#") || cell(0).startsWith("--");
        return comment
                ? 0
                : cells.stream().filter(cell -> !Double.isNaN(number(cell))).count();
    }

    /** Whether a table can begin with this row, as it cannot with a title or with labelled values. */
    boolean isNumeric() {
        long numbers = numbers();
        return numbers >= 2
                && 2 * numbers > cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
