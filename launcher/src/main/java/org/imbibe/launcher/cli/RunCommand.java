package org.imbibe.launcher.cli;

import java.nio.file.Path;
import java.util.List;
import org.imbibe.api.output.Summary;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.Driver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run")
final class RunCommand implements Runnable {
    @Mixin
    CaseOptions options = new CaseOptions();

    @Option(names = "--out")
    @Nullable
    Path out;

    @Option(names = "--resume")
    boolean resume;

    @Option(names = "--overwrite")
    boolean overwrite;

    @Option(names = "--quiet")
    boolean quiet;

    @Override
    public void run() {
        try (BoundCase bound = options.bind()) {
            Path folder = out != null
                    ? out
                    : Path.of("results", CaseSource.read(options.file).name());
            Destination.Mode mode =
                    resume ? Destination.Mode.RESUME : overwrite ? Destination.Mode.OVERWRITE : Destination.Mode.NEW;
            Summary summary = new Driver(bound, List.of(), () -> false).run(new Destination(folder, mode), null);
            if (!quiet) {
                System.out.println(summary.figures() + "\n" + summary.timings());
            }
        }
    }
}
