package org.imbibe.launcher.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.imbibe.api.output.Summary;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.Driver;
import org.imbibe.launcher.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Simulates a case.")
final class RunCommand implements Callable<Integer> {
    private final CommandSession session;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Option(names = "--resume", description = "Goes on from the last checkpoint; time.end may be later than before.")
    boolean resume;

    RunCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        CaseOptions.Loaded loaded = options.load(session);
        Destination destination = results.destination(loaded.source(), resume);
        try (BoundCase bound = loaded.bind(Map.of())) {
            return simulate(session, bound, destination, results.quiet);
        }
    }

    /** Runs one case, and returns the exit status. */
    static int simulate(CommandSession session, BoundCase bound, Destination destination, boolean quiet) {
        Summary summary;
        try (Progress progress = new Progress(session, bound.endTime())) {
            summary = new Driver(bound, quiet ? List.of() : List.of(progress), session::interrupted)
                    .run(destination, null);
        }
        if (summary.status() == Summary.Status.INTERRUPTED) {
            session.note("interrupted at t = " + figure(summary, "time") + " s. A checkpoint is in "
                    + destination.folder() + "; the same command with --resume goes on");
            return CommandSession.INTERRUPTED;
        }
        if (!quiet) {
            session.say("Finished " + figure(summary, "steps") + " steps in "
                    + Progress.duration(
                            summary.figures().getOrDefault("wall_seconds", 0).doubleValue()) + ". Saturation from "
                    + figure(summary, "saturation_min") + " to " + figure(summary, "saturation_max")
                    + ", balance error " + figure(summary, "mass_balance_error") + "."
                    + (summary.comparisons().isEmpty() ? "" : " Misfit " + figure(summary, "misfit") + "."));
            Path report = destination.folder().resolve("report.html");
            session.say("Results are in " + destination.folder() + (Files.exists(report) ? "; open " + report : ""));
        }
        return 0;
    }

    private static String figure(Summary summary, String name) {
        Number value = summary.figures().getOrDefault(name, Double.NaN);
        return value instanceof Double ? Numbers.brief(value.doubleValue()) : value.toString();
    }
}
