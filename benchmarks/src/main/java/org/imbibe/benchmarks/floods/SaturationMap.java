package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The mean saturation in each cell of a flood's 2D grid, with x running fastest. */
public record SaturationMap(double[] values) {
    /** Averages a cell table of Imbibe, on any mesh whose cells have the shape of the flood's, onto the flood's grid. */
    public static SaturationMap read(Path table, Flood flood) throws IOException {
        double dx = flood.grid().spacing()[0];
        double dy = flood.grid().spacing()[1];
        double[] values = new double[flood.nx() * flood.ny()];
        for (double[] cell : columns(table, "x", "y", "volume", "saturation")) {
            // In units of the grid's cells, each cell of the table is a square.
            double half = Math.sqrt(cell[2] / (dx * dy)) / 2;
            double x = cell[0] / dx;
            double y = cell[1] / dy;
            for (int j = (int) Math.max(0, y - half); j < Math.min(flood.ny(), y + half); j++) {
                for (int i = (int) Math.max(0, x - half); i < Math.min(flood.nx(), x + half); i++) {
                    values[i + flood.nx() * j] += overlap(i, x, half) * overlap(j, y, half) * cell[3];
                }
            }
        }
        return new SaturationMap(values);
    }

    /** Returns the keys of output lines that sample each cell of the flood's grid at 2 × 2 points. */
    public static String lines(Flood flood) {
        double dx = flood.grid().spacing()[0] / 2;
        Lines keys = new Lines();
        for (int row = 0; row < 2 * flood.ny(); row++) {
            String line = "output.line.row" + row;
            double y = (row + 0.5) * flood.grid().spacing()[1] / 2;
            keys.add(line + ".from =", dx / 2 + ",", y).add(line + ".to =", (2 * flood.nx() - 0.5) * dx + ",", y);
            keys.add(line + ".points =", 2 * flood.nx());
        }
        return keys.toString();
    }

    /** Averages the last samples of those {@link #lines}. */
    public static SaturationMap readLines(Path results, Flood flood) throws IOException {
        double[] values = new double[flood.nx() * flood.ny()];
        for (int row = 0; row < 2 * flood.ny(); row++) {
            List<double[]> samples = columns(results.resolve("line-row" + row + "-0001.csv"), "saturation");
            for (int point = 0; point < samples.size(); point++) {
                values[point / 2 + flood.nx() * (row / 2)] += samples.get(point)[0] / 4;
            }
        }
        return new SaturationMap(values);
    }

    /** Reads the cell table of a vertical section in the order of a deck's active cells: along x, and then downward. */
    public static SaturationMap ofSection(Path table) throws IOException {
        return new SaturationMap(columns(table, "x", "z", "saturation").stream()
                .sorted(Comparator.<double[]>comparingLong(cell -> Math.round(-1000 * cell[1]))
                        .thenComparingDouble(cell -> cell[0]))
                .mapToDouble(cell -> cell[2])
                .toArray());
    }

    private static double overlap(int index, double centre, double half) {
        return Math.min(index + 1, centre + half) - Math.max(index, centre - half);
    }

    /** Returns the mean absolute difference. */
    public double distance(SaturationMap other) {
        if (values.length != other.values.length) {
            throw new IllegalArgumentException("maps of " + values.length + " and " + other.values.length + " cells");
        }
        return IntStream.range(0, values.length)
                .mapToDouble(cell -> Math.abs(values[cell] - other.values[cell]))
                .average()
                .orElseThrow();
    }

    /** Returns the wetting share of the fluid in place at the end of a history. */
    public static double lastMean(Path history) throws IOException {
        List<double[]> rows = columns(history, "wetting_in_place", "nonwetting_in_place");
        double[] last = rows.get(rows.size() - 1);
        return last[0] / (last[0] + last[1]);
    }

    private static List<double[]> columns(Path table, String... names) throws IOException {
        List<String> lines = Files.readAllLines(table);
        List<String> header = List.of(lines.get(0).split(",", -1));
        int[] wanted = Stream.of(names).mapToInt(header::indexOf).toArray();
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> Arrays.stream(wanted)
                        .mapToDouble(column -> Double.parseDouble(row[column]))
                        .toArray())
                .toList();
    }
}
