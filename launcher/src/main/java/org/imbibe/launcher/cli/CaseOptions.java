package org.imbibe.launcher.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.BoundCase;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a case. */
final class CaseOptions {
    @Parameters(paramLabel = "CASE", description = "The case file.")
    Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key; an empty value unsets it.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "The number of threads.")
    int threads = Runtime.getRuntime().availableProcessors();

    BoundCase bind() {
        CaseSource source = CaseSource.read(file);
        for (String override : overrides) {
            String[] parts = override.split("=", 2);
            source = source.with(parts[0], parts[1], "--set");
        }
        return new BoundCase(source, new Catalog(List.of()), threads, Communicator.ALONE, System.err::println);
    }
}
