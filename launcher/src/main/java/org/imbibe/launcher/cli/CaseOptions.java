package org.imbibe.launcher.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.PluginJars;
import org.imbibe.launcher.run.BoundCase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a case. */
final class CaseOptions {
    static final String PLUGINS = "Loads a jar of plugins, or the jars in a folder.";

    @Parameters(index = "0", paramLabel = "CASE", description = "The case file.")
    Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key; an empty value unsets it.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--plugins", paramLabel = "DIR_OR_JAR", description = PLUGINS)
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each processor, or one for each process under MPI.")
    @Nullable
    Integer threads;

    /** A case with its plugins loaded, ready to be bound any number of times. */
    record Loaded(
            CaseSource source,
            Catalog catalog,
            PluginJars jars,
            int threads,
            Communicator communicator,
            CommandSession session) {
        BoundCase bind(Map<String, String> varied) {
            CaseSource changed = source;
            for (Map.Entry<String, String> key : varied.entrySet()) {
                changed = changed.with(key.getKey(), key.getValue(), "--vary");
            }
            return new BoundCase(changed, catalog, threads, communicator, session::note);
        }
    }

    Loaded load(CommandSession session) {
        return load(session, file);
    }

    /** Loads another case with the same options. */
    Loaded load(CommandSession session, Path path) {
        Catalog installed = new Catalog(List.of());
        Communicator communicator = session.join(installed);
        CaseSource source = CaseSource.read(path);
        for (String override : overrides) {
            Map.Entry<String, String> key = assignment("--set", override, "VALUE");
            source = source.with(key.getKey(), key.getValue(), "--set");
        }
        List<Path> places = new ArrayList<>(PluginJars.beside(source.folder()));
        places.addAll(plugins);
        PluginJars jars = PluginJars.load(places).nonEmpty();
        Catalog catalog = places.isEmpty() ? installed : new Catalog(jars.classes());
        int count = threads != null
                ? threads
                : communicator.size() > 1 ? 1 : Runtime.getRuntime().availableProcessors();
        return new Loaded(source, catalog, jars, count, communicator, session);
    }

    static Map.Entry<String, String> assignment(String option, String text, String value) {
        int equals = text.indexOf('=');
        if (equals < 0 || text.substring(0, equals).isBlank()) {
            throw new InputException(option + " " + text + ": expected KEY=" + value);
        }
        return Map.entry(
                text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }
}
