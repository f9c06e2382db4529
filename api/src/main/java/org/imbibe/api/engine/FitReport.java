package org.imbibe.api.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.imbibe.api.Unit;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Run;

/** Writes what a fit found: its figures, its report and its curves. */
public interface FitReport {
    /** Writes into a folder that exists. */
    void write(Path folder, Findings findings) throws IOException;

    /** Reads the score of an earlier fit from its folder. */
    Score read(Path folder) throws IOException;

    /**
     * What a fit found, in SI units.
     *
     * @param correlations of each pair of parameters; NaN if the fit was interrupted
     * @param rivals earlier fits of the same readings
     * @param startMisfits where each start ended; infinite where it failed
     * @param warnings why the result may mislead
     */
    record Findings(
            Score score,
            boolean interrupted,
            List<FittedKey> parameters,
            double[][] correlations,
            List<FittedRun> experiments,
            List<CurveBands> curves,
            List<Score> rivals,
            double[] startMisfits,
            int runs,
            int failedRuns,
            double seconds,
            List<String> warnings,
            List<String> notes) {}

    /**
     * How well some laws explain some readings.
     *
     * @param laws the names of the laws
     * @param data a checksum of the readings and their errors
     * @param criterion the corrected Akaike criterion, of which less is better
     */
    record Score(
            String name, String laws, String data, int readings, int parameters, double misfit, double criterion) {}

    /**
     * One parameter.
     *
     * @param unit in which the user gave its range
     * @param low the lower end of its 95% interval; NaN if the fit was interrupted
     * @param min the lower end of its range
     */
    record FittedKey(
            String key,
            Unit unit,
            double value,
            double low,
            double high,
            double start,
            double min,
            double max,
            boolean determined,
            boolean atBound) {}

    /** One experiment at the best values. */
    record FittedRun(String name, List<Comparison> comparisons) {}

    /**
     * The fitted laws of a region.
     *
     * @param halfWidths of the 95% band about each curve, at the same saturations
     * @param lowest the least saturation that the experiments reached
     */
    record CurveBands(Run.Curves curves, Run.Curves halfWidths, double lowest, double highest) {}
}
