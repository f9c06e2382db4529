package org.imbibe.launcher.scaffold;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.imbibe.api.InputException;
import org.imbibe.launcher.plugins.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code imbibe new-plugin}. */
@Command(name = "new-plugin", description = "Writes a Maven project with a working plugin, its tests and a case.")
public final class NewPluginCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "SLOT",
            description = "Any slot that imbibe plugins lists but physics, such as relperm, mesh or saturation.")
    private String slot = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "The name that selects the plugin in a case.")
    private String name = "";

    @Option(names = "--dir", paramLabel = "DIR", description = "Where to write the project; NAME by default.")
    private @Nullable Path folder;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Starter starter = Starter.of(slot);
        Catalog catalog = new Catalog(List.of());
        Class<?> service = catalog.slots().stream()
                .filter(type -> Catalog.slot(type).key().equals(starter.key()))
                .findFirst()
                .orElseThrow(() -> new InputException("the installation has no plugin of the slot " + starter.key()));
        Project project = new Project(starter, service, name, Installation.folder());
        if (catalog.plugins(service).containsKey(name)) {
            Objects.requireNonNull(spec)
                    .commandLine()
                    .getErr()
                    .println("note: Imbibe has a " + starter.key() + " plugin named " + name
                            + " already; where the new jar is loaded, it takes that one's place");
        }
        Path target = folder != null ? folder : Path.of(name);
        try {
            project.write(target);
        } catch (IOException e) {
            throw new InputException("cannot write the project into " + target + ": " + e);
        }
        Objects.requireNonNull(spec)
                .commandLine()
                .getOut()
                .printf(
                        "Wrote the plugin %s.%nEdit it, then in %s:%n  mvn verify%n  imbibe run case.properties --plugins target/%s.jar%n",
                        target.resolve(project.source()), target, name);
        return 0;
    }
}
