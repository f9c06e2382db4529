package org.imbibe.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.launcher.fit.Calibration;
import org.imbibe.launcher.fit.FitOptions;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A fit of some keys to the measured data of one or several cases, as {@code imbibe fit} makes it. It is immutable.
 *
 * <pre>{@code
 * FitResult found = Fit.of(Case.read(Path.of("plug.properties")))
 *         .vary("relperm.wetting-exponent", 1, 6)
 *         .vary("capillary.entry-pressure", "0.01..0.1 bar")
 *         .run();
 * double exponent = found.value("relperm.wetting-exponent");
 * }</pre>
 *
 * <p>The first case says how many runs go side by side, who hears the notes, and when to stop; its {@link
 * Case#stopWhen} condition is asked by several threads. Observers of the cases are not called. Bad input throws {@link
 * InputException} before the first run. If the runs fail at every start, {@link SimulationException} is thrown.
 */
public final class Fit {
    private final List<Case> cases;
    private final List<Map.Entry<String, String>> ranges;
    private final int starts;
    private final List<Path> rivals;
    private final Consumer<String> progress;

    private Fit(
            List<Case> cases,
            List<Map.Entry<String, String>> ranges,
            int starts,
            List<Path> rivals,
            Consumer<String> progress) {
        this.cases = cases;
        this.ranges = ranges;
        this.starts = starts;
        this.rivals = rivals;
        this.progress = progress;
    }

    /**
     * Begins a fit, which starts from the values in the cases.
     *
     * @param first a case with keys under {@code measured}
     * @param others further experiments
     * @return a fit that varies nothing yet
     */
    public static Fit of(Case first, Case... others) {
        return new Fit(
                Stream.concat(Stream.of(first), Stream.of(others)).toList(), List.of(), 1, List.of(), line -> {});
    }

    /**
     * Varies a key within a range that may have a unit.
     *
     * @param key in every case that has it; {@code 2:KEY} is that of the second case alone
     * @param range such as {@code 0.01..0.1 bar}
     * @return the changed fit
     */
    public Fit vary(String key, String range) {
        return new Fit(
                cases,
                Stream.concat(ranges.stream(), Stream.of(Map.entry(key, range))).toList(),
                starts,
                rivals,
                progress);
    }

    /**
     * Varies a key between two numbers.
     *
     * @param key as for {@link #vary(String, String)}
     * @param low in SI units
     * @param high in SI units
     * @return the changed fit
     */
    public Fit vary(String key, double low, double high) {
        return vary(key, Numbers.exact(low) + ".." + Numbers.exact(high));
    }

    /**
     * Searches from further points too, which spread over the ranges and are the same each time.
     *
     * @param count of all starts; 1 by default
     * @return the changed fit
     */
    public Fit withStarts(int count) {
        return new Fit(cases, ranges, count, rivals, progress);
    }

    /**
     * Ranks an earlier fit of the same readings against this one, in the report.
     *
     * @param folder into which that fit wrote
     * @return the changed fit
     */
    public Fit compareWith(Path folder) {
        return new Fit(
                cases,
                ranges,
                starts,
                Stream.concat(rivals.stream(), Stream.of(folder)).toList(),
                progress);
    }

    /**
     * Listens to the search.
     *
     * @param action called with a line of text for each better point, by one thread at a time
     * @return the changed fit
     */
    public Fit onProgress(Consumer<String> action) {
        return new Fit(cases, ranges, starts, rivals, progress.andThen(action));
    }

    /**
     * Fits, and writes no files.
     *
     * @return the best values, with their intervals
     */
    public FitResult run() {
        return execute(null);
    }

    /**
     * Fits, and writes the result files.
     *
     * @param folder which must be empty or not exist
     * @return the best values, with their intervals
     */
    public FitResult run(Path folder) {
        return execute(new Destination(folder, Destination.Mode.NEW));
    }

    /**
     * Fits, and replaces the result files of an earlier fit or run. Other files stay.
     *
     * @param folder for the results
     * @return the best values, with their intervals
     */
    public FitResult overwrite(Path folder) {
        return execute(new Destination(folder, Destination.Mode.OVERWRITE));
    }

    private FitResult execute(@Nullable Destination destination) {
        Case.RunOptions first = cases.get(0).options();
        Calibration fit = new Calibration(
                cases.stream().map(Case::experiment).toList(),
                new FitOptions(ranges, starts, first.threads(), rivals, first.stop(), progress, first.notes()));
        return new FitResult(
                fit.run(destination)
                        .orElseThrow(
                                () -> new SimulationException("the fit was stopped before its first run had finished")),
                fit,
                cases);
    }
}
