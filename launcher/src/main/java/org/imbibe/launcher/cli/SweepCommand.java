package org.imbibe.launcher.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.SweepReport;
import org.imbibe.launcher.input.InputErrors;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Runs a case for each combination of values, and writes one report that overlays the runs.")
final class SweepCommand implements Callable<Integer> {
    private final CommandSession session;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            required = true,
            description = "The values of a key. Put semicolons between values that are lists.")
    List<String> vary = new ArrayList<>();

    @Option(names = "--resume", description = "Goes on with an interrupted sweep.")
    boolean resume;

    SweepCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public Integer call() throws IOException {
        CaseOptions.Loaded loaded = options.load(session);
        Destination destination = results.destination(loaded.source(), resume);
        List<Map<String, String>> runs = Combinations.of(vary);
        ResultFolder.check(destination);
        validate(loaded, runs);
        loaded.communicator().sum(0);
        try (ResultFolder folder = session.leads() ? ResultFolder.claim(destination) : null) {
            if (folder != null && results.overwrite) {
                folder.clear();
                folder.clearRuns("\\d{2,4}_.*");
            }
            loaded.communicator().sum(0);
            List<SweepReport.Member> members = new ArrayList<>();
            int status = 0;
            for (int i = 0; i < runs.size() && status != CommandSession.INTERRUPTED; i++) {
                members.add(new SweepReport.Member(
                        runs.get(i), destination.folder().resolve(Combinations.folder(i, runs.size(), runs.get(i)))));
                say("Run " + (i + 1) + " of " + runs.size() + ": " + describe(runs.get(i)));
                status = Math.max(status, simulate(loaded, members.get(i)));
            }
            if (folder != null) {
                loaded.catalog()
                        .service(SweepReport.class)
                        .orElseThrow()
                        .write(destination.folder(), loaded.source().name(), members);
                say("Open " + destination.folder().resolve("report.html") + " to compare the runs.");
            }
            return status;
        }
    }

    /** Every combination is checked before any is run. */
    private static void validate(CaseOptions.Loaded loaded, List<Map<String, String>> runs) {
        InputErrors errors = new InputErrors();
        for (Map<String, String> run : runs) {
            try (BoundCase bound = loaded.bind(run)) {
                bound.check();
            } catch (InputException e) {
                if (loaded.communicator().size() > 1) {
                    throw e;
                }
                String.valueOf(e.getMessage()).lines().forEach(errors::add);
            }
        }
        errors.raise();
    }

    /** A run that fails does not stop the others, unless processes must stay in step. */
    private int simulate(CaseOptions.Loaded loaded, SweepReport.Member member) {
        boolean begun = resume && ResultFolder.holdsRun(member.folder());
        Destination destination =
                new Destination(member.folder(), begun ? Destination.Mode.RESUME : Destination.Mode.OVERWRITE);
        try (BoundCase bound = loaded.bind(member.varied())) {
            return RunCommand.simulate(session, bound, destination, results.quiet);
        } catch (SimulationException | InputException e) {
            if (loaded.communicator().size() > 1) {
                throw e;
            }
            session.report(new SimulationException("with " + describe(member.varied()) + ": " + e.getMessage(), e));
            return e instanceof InputException ? CommandSession.BAD_INPUT : CommandSession.FAILED;
        }
    }

    private static String describe(Map<String, String> run) {
        return run.entrySet().stream()
                .map(key -> key.getKey() + " = " + key.getValue())
                .collect(Collectors.joining("; "));
    }

    private void say(String line) {
        if (!results.quiet) {
            session.say(line);
        }
    }
}
