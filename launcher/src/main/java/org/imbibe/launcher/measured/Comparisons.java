package org.imbibe.launcher.measured;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.launcher.text.Numbers;
import org.imbibe.launcher.text.TextFile;
import org.imbibe.readers.sheet.Sheet;

/** Compares one run with all the readings of its case. All processes make each call together. */
public final class Comparisons {
    /** The result file with each reading and its simulated value. */
    public static final String FILE = "measured.csv";

    private final List<ComparisonRecorder> recorders;

    /** Starts with nothing simulated. */
    public Comparisons(List<Readings> readings) {
        recorders = readings.stream().map(ComparisonRecorder::new).toList();
    }

    /** Returns whether there are no readings. */
    public boolean isEmpty() {
        return recorders.isEmpty();
    }

    /** Checks that every point of a profile lies in the mesh. */
    public void requireCells(Supplier<Snapshot> snapshot) {
        recorders.forEach(recorder -> recorder.requireCells(snapshot));
    }

    /** Returns the time on which a step must land for the next profile, or infinity. */
    public double nextProfile() {
        return recorders.stream()
                .mapToDouble(ComparisonRecorder::nextProfile)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Sees the start of the run, or a step. */
    public void record(Step step, Supplier<Snapshot> snapshot) {
        for (ComparisonRecorder recorder : recorders) {
            Map<String, Double> values = step.values();
            recorder.record(
                    step.time(),
                    column -> column.equals("time") ? step.time() : values.getOrDefault(column, Double.NaN));
            recorder.sample(step.time(), snapshot);
        }
    }

    /** Recovers what a run had simulated up to its checkpoint, from the files in its folder. */
    public void resume(Path folder, double present, Consumer<String> notes) {
        if (recorders.isEmpty()) {
            return;
        }
        replayHistory(folder.resolve("history.csv"), present);
        Map<String, Double> earlier = new HashMap<>();
        if (Files.exists(folder.resolve(FILE))) {
            TextFile.of(folder.resolve(FILE))
                    .text()
                    .lines()
                    .map(line -> line.split(",", -1))
                    .filter(cells -> cells.length == 5 && cells[4].matches("-?\\d+(\\.\\d+)?(e-?\\d+)?"))
                    .forEach(
                            cells -> earlier.put(cells[0] + "," + cells[1] + "," + cells[2], Double.valueOf(cells[4])));
        }
        for (ComparisonRecorder recorder : recorders) {
            Readings readings = recorder.readings;
            for (int i = 0; i < recorder.simulated.length && readings.times()[i] <= present; i++) {
                if (readings.formula() == null) {
                    recorder.simulated[i] = earlier.getOrDefault(label(readings, i), Double.NaN);
                }
                if (Double.isNaN(recorder.simulated[i])) {
                    notes.accept("measured." + readings.name()
                            + ": the earlier results hold no value for some readings, which the misfit leaves out");
                }
            }
            recorder.skipTo(present);
        }
    }

    private void replayHistory(Path file, double present) {
        for (Sheet sheet : Files.exists(file) ? Sheet.read(TextFile.of(file)) : List.<Sheet>of()) {
            Map<String, double[]> columns = new HashMap<>();
            for (int column = 0; column < sheet.width(); column++) {
                columns.put(sheet.heading(column).text(), sheet.numbers(column));
            }
            double[] times = columns.getOrDefault("time", new double[0]);
            for (int row = 0; row < times.length && times[row] <= present; row++) {
                int at = row;
                recorders.forEach(recorder -> recorder.record(times[at], name -> {
                    double[] column = columns.get(name);
                    return column == null ? Double.NaN : column[at];
                }));
            }
        }
    }

    private static String label(Readings readings, int i) {
        return readings.name() + "," + Numbers.exact(readings.times()[i]) + ","
                + (readings.formula() == null ? Numbers.exact(readings.positions()[i]) : "");
    }

    /** Returns the text of {@link #FILE}, in SI units. */
    public String table() {
        StringBuilder text = new StringBuilder("name,time,position,measured,simulated\n");
        for (ComparisonRecorder recorder : recorders) {
            for (int i = 0; i < recorder.simulated.length; i++) {
                text.append(label(recorder.readings, i))
                        .append(',')
                        .append(Numbers.exact(recorder.readings.values()[i]))
                        .append(',')
                        .append(Double.isFinite(recorder.simulated[i]) ? Numbers.exact(recorder.simulated[i]) : "")
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** Returns each series with what has been simulated so far. */
    public List<Comparison> all() {
        return recorders.stream().map(ComparisonRecorder::comparison).toList();
    }
}
