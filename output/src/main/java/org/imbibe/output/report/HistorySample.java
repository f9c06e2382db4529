package org.imbibe.output.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.imbibe.output.files.OutputText;
import org.imbibe.output.tables.HistoryFormat;

/** As many evenly spread rows of a history as a chart can show, with the balance of each phase. */
final class HistorySample {
    private static final int MOST_NUMBERS_A_ROW = 60;

    private HistorySample() {}

    /** Returns the columns by name; none if there is no history. */
    static Map<String, byte[]> read(Path folder, int mostRows) throws IOException {
        Path file = folder.resolve(HistoryFormat.FILE);
        if (!Files.exists(file)) {
            return Map.of();
        }
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            List<String> names = OutputText.csvNames(Objects.requireNonNullElse(in.readLine(), ""));
            int limit = Math.max(50, mostRows * MOST_NUMBERS_A_ROW / Math.max(MOST_NUMBERS_A_ROW, names.size()));
            Map<String, double[]> columns = columns(names, thin(in, limit));
            addBalance(columns, "wetting");
            addBalance(columns, "nonwetting");
            Map<String, byte[]> packed = new LinkedHashMap<>();
            columns.forEach((name, values) -> packed.put(name, PageData.floats(values)));
            return packed;
        }
    }

    /** Keeps every stride-th row and the last, and doubles the stride whenever too many are held. */
    private static List<String> thin(BufferedReader in, int limit) throws IOException {
        List<String> kept = new ArrayList<>();
        String skipped = null;
        long stride = 1;
        long count = 0;
        for (String row = in.readLine(); row != null; row = in.readLine()) {
            if (kept.size() > limit) {
                kept = everyOther(kept);
                stride *= 2;
            }
            skipped = count++ % stride == 0 ? null : row;
            if (skipped == null) {
                kept.add(row);
            }
        }
        if (skipped != null) {
            kept.add(skipped);
        }
        return kept;
    }

    private static List<String> everyOther(List<String> rows) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < rows.size(); i += 2) {
            kept.add(rows.get(i));
        }
        return kept;
    }

    private static Map<String, double[]> columns(List<String> names, List<String> rows) {
        List<double[]> table = new ArrayList<>();
        for (String row : rows) {
            double[] numbers = numbers(row);
            if (numbers.length == names.size()) {
                table.add(numbers);
            }
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int column = 0; column < names.size() && !table.isEmpty(); column++) {
            double[] values = new double[table.size()];
            for (int row = 0; row < values.length; row++) {
                values[row] = table.get(row)[column];
            }
            columns.put(names.get(column), values);
        }
        return columns;
    }

    /** Returns none for a row that a killed run left torn. */
    private static double[] numbers(String row) {
        String[] fields = row.split(",", -1);
        double[] numbers = new double[fields.length];
        try {
            for (int i = 0; i < fields.length; i++) {
                numbers[i] = Double.parseDouble(fields[i]);
            }
            return numbers;
        } catch (NumberFormatException e) {
            return new double[0];
        }
    }

    /** (in place − initially in place − in + out) / pore volume, which needs more digits than the page gets. */
    private static void addBalance(Map<String, double[]> columns, String phase) {
        double[] wetting = columns.get("wetting_in_place");
        double[] nonwetting = columns.get("nonwetting_in_place");
        double[] held = columns.get(phase + "_in_place");
        double[] in = columns.get(phase + "_in");
        double[] out = columns.get(phase + "_out");
        if (wetting != null && nonwetting != null && held != null && in != null && out != null) {
            double[] error = new double[held.length];
            for (int row = 0; row < held.length; row++) {
                error[row] =
                        (held[row] - held[0] - (in[row] - in[0]) + (out[row] - out[0])) / (wetting[0] + nonwetting[0]);
            }
            columns.put(phase + "_balance", error);
        }
    }
}
