package org.imbibe.launcher.verify;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.PluginJars;
import org.imbibe.launcher.plugins.Provider;
import org.imbibe.launcher.scaffold.Installation;
import org.imbibe.launcher.text.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code imbibe verify-plugin}. */
@Command(name = "verify-plugin", description = "Runs the architecture rules and the contract of each slot on a jar.")
public final class VerifyPluginCommand implements Callable<Integer> {
    @Parameters(paramLabel = "JAR", description = "The jar to check. Its code is run.")
    private Path jar = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets a parameter as in a case: relperm.exponent=3.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--plugins",
            paramLabel = "DIR_OR_JAR",
            description = "Libraries or other plugins that the jar needs.")
    private List<Path> others = new ArrayList<>();

    @Spec
    private @Nullable CommandSpec spec;

    private int checks;
    private int failures;

    @Override
    public Integer call() throws ReflectiveOperationException {
        if (Files.isDirectory(jar)) {
            throw new InputException(
                    jar + " is a folder; give the jar, which mvn verify writes into the project's folder target");
        }
        try (TestKitLoader kit = new TestKitLoader(Installation.folder().resolve("lib/testkit"))) {
            List<TestKitLoader.Outcome> rules = isJar() ? kit.architecture(jar) : List.of();
            // Code that may exit is not even loaded, as it could end this command before its verdict.
            boolean exits = rules.stream()
                    .anyMatch(rule -> rule.failure() != null && rule.name().contains("exits"));
            List<PluginUnderTest> trials = exits ? List.of() : load(kit);
            report(jar.toString(), rules);
            for (PluginUnderTest trial : trials) {
                report(trial.toString(), contracts(kit, trial));
            }
        } catch (IOException e) {
            throw new InputException("cannot load the test kit: " + e);
        }
        if (failures > 0) {
            throw new InputException(jar + " fails " + failures + " of " + checks + " checks");
        }
        out().println(jar + " passes all " + checks + " checks");
        return 0;
    }

    /** What is wrong with a file that is none, loading will say. */
    private boolean isJar() {
        try (JarFile file = new JarFile(jar.toFile())) {
            return file.size() > 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Loads the jar as a run would. */
    private List<PluginUnderTest> load(TestKitLoader kit) throws IOException {
        PluginJars jars = PluginJars.load(
                        Stream.concat(Stream.of(jar), others.stream()).toList())
                .nonEmpty();
        List<String> names = Stream.of(jar, jar.toRealPath())
                .map(path -> String.valueOf(path.getFileName()))
                .toList();
        List<Class<?>> own = jars.classes().stream()
                .filter(type -> names.contains(Provider.origin(type)))
                .toList();
        own.forEach(type -> kit.admit(type.getModule()));
        return trials(new Catalog(jars.classes()), own);
    }

    private List<PluginUnderTest> trials(Catalog catalog, List<Class<?>> classes) {
        Map<String, String> lower = new LinkedHashMap<>();
        settings.forEach((key, value) -> lower.put(Names.lower(key.strip()), value.strip()));
        List<PluginUnderTest> trials = new ArrayList<>();
        for (Class<?> slot : catalog.slots()) {
            catalog.plugins(slot).values().stream()
                    .filter(provider -> classes.contains(provider.type()))
                    .forEach(provider -> trials.add(new PluginUnderTest(catalog, slot, provider, lower)));
        }
        for (String key : lower.keySet()) {
            if (trials.stream().noneMatch(trial -> trial.keysUsed().contains(key))) {
                throw new InputException("--set " + key + ": no plugin in " + jar
                        + " has that parameter; imbibe plugins --plugins JAR lists them");
            }
        }
        return trials;
    }

    private static List<TestKitLoader.Outcome> contracts(TestKitLoader kit, PluginUnderTest trial)
            throws ReflectiveOperationException {
        try {
            var unused = trial.get();
        } catch (InputException e) {
            return List.of(new TestKitLoader.Outcome(
                    "can be set up", e.getMessage() + "\nGive parameters with --set KEY=VALUE."));
        }
        return kit.contracts(trial);
    }

    private void report(String subject, List<TestKitLoader.Outcome> outcomes) {
        out().println(subject);
        for (TestKitLoader.Outcome outcome : outcomes) {
            String failure = outcome.failure();
            checks++;
            out().println((failure == null ? "  ok    " : "  FAIL  ") + outcome.name());
            if (failure != null) {
                failures++;
                failure.lines().forEach(line -> out().println("          " + line));
            }
        }
        out().flush();
    }

    private PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }
}
