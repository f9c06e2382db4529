package org.imbibe.launcher.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.FitReport;
import org.imbibe.api.engine.FitReport.Findings;
import org.imbibe.api.output.Summary;
import org.imbibe.fitting.Covariance;
import org.imbibe.fitting.DataSeries;
import org.imbibe.fitting.LeastSquares;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.Failures;
import org.imbibe.launcher.run.ResultFolder;
import org.jspecify.annotations.Nullable;

/** Takes one fit from the check of its input to its result files. */
public final class Calibration {
    private static final int MOST_STARTS = 1000;

    private final long origin = System.nanoTime();
    private final FitOptions options;
    private final Set<String> notes = new LinkedHashSet<>();
    private final FitProblem problem;
    private final FitReport report;
    private final List<FitReport.Score> rivals;

    /**
     * Checks a fit, and runs nothing.
     *
     * @throws InputException on any fault
     */
    public Calibration(List<Experiment> experiments, FitOptions options) {
        if (options.starts() < 1 || options.starts() > MOST_STARTS || options.threads() < 1) {
            throw new InputException("a fit takes from 1 to " + MOST_STARTS + " starts, and at least 1 thread");
        }
        this.options = options;
        problem = FitProblem.of(experiments, options.ranges(), this::note);
        report = experiments.get(0).catalog().service(FitReport.class).orElseThrow();
        rivals = FitFolder.rivals(report, options.rivals(), problem.checksum());
    }

    private void note(String note) {
        if (notes.add(note)) {
            options.notes().accept(note);
        }
    }

    /**
     * Fits.
     *
     * @param destination null to write no files
     * @return nothing if it was stopped before any run had finished
     * @throws SimulationException if the runs fail at every start
     */
    public Optional<Findings> run(@Nullable Destination destination) {
        if (destination != null) {
            ResultFolder.check(destination);
        }
        try (FitFolder folder = destination == null ? null : new FitFolder(destination)) {
            Optional<Findings> findings = search();
            if (folder != null && findings.isPresent()) {
                folder.write(problem, report, findings.get());
            }
            return findings;
        } catch (IOException e) {
            throw new SimulationException(Failures.describe(e), e);
        }
    }

    private Optional<Findings> search() {
        ExecutorService starts = Executors.newFixedThreadPool(Math.min(options.starts(), options.threads()));
        try (TrialRuns trials = new TrialRuns(problem, options.threads(), options.stop())) {
            LeastSquares solver = new LeastSquares(
                    trials,
                    problem.keys().stream().map(VariedKey::range).toList(),
                    problem.series().stream()
                            .map(series -> new DataSeries(
                                    series.values().length, series.errorKnown(), series.inEarlierProfile()))
                            .toList());
            Optional<LeastSquares.Estimate> estimate =
                    solver.minimize(problem.start(), options.starts(), starts, (start, values, chiSquare) -> {
                        trials.accept(chiSquare);
                        show(start, trials.runs(), values, chiSquare);
                    });
            if (estimate.isEmpty() && !options.stop().getAsBoolean()) {
                throw new SimulationException(
                        "the fit cannot begin, since no start gave a run that finished; try other values, or --starts. "
                                + trials.firstFailure());
            }
            return estimate.map(found -> findings(found, trials));
        } finally {
            starts.shutdown();
        }
    }

    private synchronized void show(int start, int runs, double[] values, double chiSquare) {
        options.progress()
                .accept((options.starts() > 1 ? "Start " + (start + 1) + ", run " : "Run ") + runs + ": misfit "
                        + FitWarnings.rounded(misfit(chiSquare), 4) + " at "
                        + IntStream.range(0, values.length)
                                .mapToObj(j -> (FitWarnings.rounded(
                                                        values[j]
                                                                / problem.keys()
                                                                        .get(j)
                                                                        .unit()
                                                                        .factor(),
                                                        4)
                                                + " "
                                                + problem.keys().get(j).unit().symbol())
                                        .strip())
                                .collect(Collectors.joining(", ")));
    }

    private double misfit(double chiSquare) {
        return Math.sqrt(chiSquare / problem.size());
    }

    private Findings findings(LeastSquares.Estimate estimate, TrialRuns trials) {
        double[] best = estimate.best().values();
        double chiSquare = estimate.best().chiSquare();
        Covariance covariance = estimate.covariance();
        List<Summary> runs = trials.at(best);
        List<FitReport.FittedRun> experiments = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            runs.get(i).notes().forEach(this::note);
            experiments.add(new FitReport.FittedRun(
                    problem.experiments().get(i).source().name(), runs.get(i).comparisons()));
        }
        double[][] correlations = new double[best.length][];
        for (int j = 0; j < best.length; j++) {
            int row = j;
            correlations[j] = IntStream.range(0, best.length)
                    .mapToDouble(k -> covariance == null ? Double.NaN : covariance.correlation(row, k))
                    .toArray();
        }
        return new Findings(
                new FitReport.Score(
                        experiments.get(0).name(),
                        problem.laws(),
                        problem.checksum(),
                        problem.size(),
                        best.length,
                        misfit(chiSquare),
                        LeastSquares.informationCriterion(chiSquare, problem.size(), best.length)),
                covariance == null,
                IntStream.range(0, best.length)
                        .mapToObj(j -> fitted(j, best[j], covariance))
                        .toList(),
                correlations,
                experiments,
                new FittedCurves(problem).at(best, runs, covariance),
                rivals,
                estimate.starts().stream()
                        .mapToDouble(start -> misfit(start.chiSquare()))
                        .toArray(),
                trials.runs(),
                trials.failures(),
                (System.nanoTime() - origin) * 1e-9,
                FitWarnings.of(problem, estimate, trials),
                List.copyOf(notes));
    }

    private FitReport.FittedKey fitted(int j, double value, @Nullable Covariance covariance) {
        VariedKey key = problem.keys().get(j);
        return new FitReport.FittedKey(
                key.label(),
                key.unit(),
                value,
                covariance == null ? Double.NaN : covariance.low(j),
                covariance == null ? Double.NaN : covariance.high(j),
                key.start(),
                key.range().low(),
                key.range().high(),
                covariance != null && covariance.isDetermined(j),
                covariance != null && covariance.isAtBound(j));
    }

    /** Returns the best values of the keys that are varied in one experiment, as its case writes them. */
    public Map<String, String> assigned(Findings findings, int experiment) {
        return VariedKey.assign(
                problem.keys(),
                findings.parameters().stream()
                        .mapToDouble(FitReport.FittedKey::value)
                        .toArray(),
                experiment);
    }

    /** Returns a line for each parameter, with its interval, and then one for each fit that is compared. */
    public static List<String> describe(Findings findings) {
        List<String> lines = new ArrayList<>();
        for (FitReport.FittedKey key : findings.parameters()) {
            double factor = key.unit().factor();
            lines.add((key.key() + " = " + FitWarnings.rounded(key.value() / factor, 4) + " "
                                    + key.unit().symbol())
                            .strip()
                    + (findings.interrupted()
                            ? ""
                            : "  (95%: " + FitWarnings.rounded(key.low() / factor, 4) + " to "
                                    + FitWarnings.rounded(key.high() / factor, 4) + ")"));
        }
        for (FitReport.Score rival : findings.rivals()) {
            double lead = rival.criterion() - findings.score().criterion();
            lines.add("By the Akaike criterion this fit is " + (lead > 0 ? "better" : "worse") + " than " + rival.name()
                    + " (" + rival.laws() + ") by " + FitWarnings.rounded(Math.abs(lead), 3)
                    + "; a difference of 10 or more is strong evidence.");
        }
        return lines;
    }
}
