package org.imbibe.launcher.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.FitReport.Findings;
import org.imbibe.launcher.fit.Calibration;
import org.imbibe.launcher.fit.Experiment;
import org.imbibe.launcher.fit.FitOptions;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Fits keys of one or several cases to their measured data, with 95%% intervals.")
final class FitCommand implements Callable<Integer> {
    private final CommandSession session;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Parameters(
            index = "1..*",
            paramLabel = "CASE",
            description = "Further experiments, which are fitted together with the first.")
    List<Path> more = new ArrayList<>();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Option(
            names = "--vary",
            paramLabel = "KEY=LOW..HIGH",
            required = true,
            description =
                    "A key and its range; a unit after HIGH applies to both. CASE:KEY varies it in one case alone.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = "--starts",
            paramLabel = "N",
            description = "Searches from the case's values and from N - 1 other points.")
    int starts = 1;

    @Option(
            names = "--compare",
            paramLabel = "DIR",
            description = "An earlier fit of the same readings, to rank against this one.")
    List<Path> rivals = new ArrayList<>();

    FitCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        CaseOptions.Loaded first = options.load(session);
        if (first.communicator().size() > 1) {
            throw new InputException("a fit runs its trials side by side in one process; start it without mpirun");
        }
        List<CaseOptions.Loaded> cases = new ArrayList<>(List.of(first));
        more.forEach(file -> cases.add(options.load(session, file)));
        Destination destination = results.destination(first.source().name() + "-fit", false);
        Calibration fit = new Calibration(
                cases.stream()
                        .map(loaded -> new Experiment(
                                loaded.source(), loaded.catalog(), loaded.jars().withLibraries()))
                        .toList(),
                new FitOptions(
                        vary.stream()
                                .map(range -> CaseOptions.assignment("--vary", range, "LOW..HIGH"))
                                .toList(),
                        starts,
                        first.threads(),
                        rivals,
                        session::interrupted,
                        this::say,
                        session::note));
        // The first call makes Ctrl-C wait for the results, and must come before other threads ask.
        Optional<Findings> found = session.interrupted() ? Optional.empty() : fit.run(destination);
        if (found.isEmpty()) {
            session.note("interrupted before the first run had finished");
            return CommandSession.INTERRUPTED;
        }
        Findings findings = found.get();
        say("Misfit " + Numbers.brief(findings.score().misfit()) + " after " + findings.runs() + " runs in "
                + Progress.duration(findings.seconds()) + ".");
        Calibration.describe(findings).forEach(this::say);
        findings.warnings().forEach(warning -> session.err().println("warning: " + warning));
        session.err().flush();
        say("Open " + destination.folder().resolve("report.html") + "; the best case is "
                + destination.folder().resolve("fitted.properties"));
        return findings.interrupted() ? CommandSession.INTERRUPTED : 0;
    }

    private void say(String line) {
        if (!results.quiet) {
            session.say(line);
        }
    }
}
