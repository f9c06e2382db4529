package org.imbibe.launcher.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.PluginJars;
import org.imbibe.launcher.reference.MarkdownReference;
import org.imbibe.launcher.reference.PlainReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists slots and plugins, with their parameters, units, defaults and jars.")
final class PluginsCommand implements Runnable {
    private final CommandSession session;

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "Only this slot or plugin.")
    @Nullable
    String name;

    @Option(names = "--plugins", paramLabel = "DIR_OR_JAR", description = CaseOptions.PLUGINS)
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--markdown", description = "Writes the whole reference as Markdown.")
    boolean markdown;

    PluginsCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public void run() {
        if (markdown && name != null) {
            throw new InputException("--markdown writes the whole reference; leave out '" + name + "'");
        }
        List<Path> places = new ArrayList<>(PluginJars.beside(Path.of("")));
        places.addAll(plugins);
        Catalog catalog = new Catalog(PluginJars.load(places).nonEmpty().classes());
        session.out().print(markdown ? MarkdownReference.write(catalog) : PlainReference.write(catalog, name));
    }
}
