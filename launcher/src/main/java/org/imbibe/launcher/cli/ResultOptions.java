package org.imbibe.launcher.cli;

import java.nio.file.Path;
import org.imbibe.api.InputException;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.run.Destination;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of every command that writes results. */
final class ResultOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: results/<case name>, with -fit after it for a fit.")
    @Nullable
    Path out;

    @Option(names = "--overwrite", description = "Replaces earlier results in that folder. Other files stay.")
    boolean overwrite;

    @Option(names = "--quiet", description = "Prints no progress.")
    boolean quiet;

    Destination destination(CaseSource source, boolean resume) {
        return destination(source.name(), resume);
    }

    Destination destination(String name, boolean resume) {
        if (resume && overwrite) {
            throw new InputException("--resume keeps earlier results and --overwrite removes them; give only one");
        }
        Path folder = out != null ? out : Path.of("results", name);
        return new Destination(
                folder,
                resume ? Destination.Mode.RESUME : overwrite ? Destination.Mode.OVERWRITE : Destination.Mode.NEW);
    }
}
