package org.imbibe.launcher.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.imbibe.launcher.Case;
import org.imbibe.launcher.Result;
import org.imbibe.launcher.cases.Ran;
import org.imbibe.launcher.cli.Main;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.scaffold.Installation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Generates and verifies plugins against the packaged installation, with the JDK's own tools in place of Maven. */
class PluginCommandsIT {
    private static final String LAW = """
            package lab;
            import org.imbibe.api.*;
            import org.imbibe.api.law.*;
            @Plugin(name = "mine", description = "Mine.")
            public class Mine implements RelativePermeability {
                @Parameter(value = "A factor.", above = 0, below = 2, required = true) private double factor;
                public double wetting(double se, Rock rock) { %s }
                public double nonwetting(double se, Rock rock) { return 1 - se; }
            }
            """;

    @TempDir
    Path folder;

    private static String imbibe(int status, Object... words) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        int actual =
                Main.execute(out, out, Stream.of(words).map(Object::toString).toArray(String[]::new));
        assertThat(actual).as(said.toString()).isEqualTo(status);
        return said.toString();
    }

    private static void tool(String name, Stream<Object> words) {
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(System.out, System.err, words.map(Object::toString).toArray(String[]::new)))
                .isZero();
    }

    /** Compiles a project's main sources, and packs them with its resources. */
    private static Path build(Path project) throws IOException {
        Path lib = Installation.folder().resolve("lib");
        boolean modular = Files.exists(project.resolve("src/main/java/module-info.java"));
        Path classes = Files.createDirectories(project.resolve("src/main/resources"));
        try (Stream<Path> sources = Files.walk(project.resolve("src/main/java"))) {
            tool(
                    "javac",
                    Stream.concat(
                            Stream.of(
                                    "-proc:none",
                                    "-p",
                                    lib,
                                    "--add-modules",
                                    modular ? "org.imbibe.api" : "ALL-MODULE-PATH",
                                    "-d",
                                    classes),
                            sources.filter(Files::isRegularFile)));
        }
        Path jar = project.resolve("mine.jar");
        tool("jar", Stream.of("cf", jar, "-C", classes, "."));
        return jar;
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text);
    }

    private Path law(String body) throws IOException {
        write("src/main/java/lab/Mine.java", LAW.formatted(body));
        write("src/main/resources/META-INF/services/org.imbibe.api.law.RelativePermeability", "lab.Mine");
        return build(folder);
    }

    static Stream<String> slots() {
        return new Catalog(List.of())
                .slots().stream().map(slot -> Catalog.slot(slot).key()).filter(key -> !key.equals("physics"));
    }

    @ParameterizedTest
    @MethodSource("slots")
    void everySlotHasAShortTemplateThatPassesTheKitAndRunsItsCase(String slot) throws IOException {
        // These would make a keyword, a doubled word and the name of the slot's own interface.
        String name = Map.of("relperm", "new", "capillary", "my-capillary", "solver", "linear")
                .getOrDefault(slot, "mine-2");
        imbibe(0, "new-plugin", slot, name, "--dir", folder);
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            assertThat(Files.readAllLines(
                            files.filter(Files::isRegularFile).findFirst().orElseThrow()))
                    .hasSizeLessThan(200);
        }
        Path jar = build(folder);
        assertThat(imbibe(0, "verify-plugin", jar)).contains("ok    " + slot + ": ");

        Path file = folder.resolve("case.properties");
        Files.writeString(file, Files.readString(file).replaceAll("(?m)^# (?=[\\w.-]+ = )", ""));
        Result result = Case.read(file).withPlugins(jar).withThreads(1).run();
        assertThat(result.settings().values()).anyMatch(value -> value.startsWith(name));
        if (result.settings().get("saturation").equals("central")) {
            assertThat(result.figure("saturation_max")).isBetween(0.5, 1.1);
        } else {
            new Ran(result).boundedAndConservative(0, 1);
        }
    }

    @Test
    void aNewProjectOverwritesNothing() throws IOException {
        write("README.md", "notes");
        assertThat(imbibe(2, "new-plugin", "relperm", "mine", "--dir", folder)).contains("README.md exists");
        assertThat(folder.resolve("README.md")).hasContent("notes");
        assertThat(folder.resolve("pom.xml")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"relpem, mine, did you mean relperm", "relperm, My Law, lower-case"})
    void aBadSlotOrNameIsRefused(String slot, String name, String message) {
        assertThat(imbibe(2, "new-plugin", slot, name, "--dir", folder)).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRequiredParameterGetsATrialValueUnlessItIsSet() throws IOException {
        Path jar = law("return factor * se;");
        assertThat(imbibe(0, "verify-plugin", jar)).contains("relperm.factor = 0.5");
        assertThat(imbibe(2, "verify-plugin", jar, "--set", "relperm.factor=1.5"))
                .contains("FAIL  relperm: values are within");
        assertThat(imbibe(2, "verify-plugin", jar, "--set", "relperm.factor=3")).contains("below 2");
        assertThat(imbibe(2, "verify-plugin", jar, "--set", "relperm.facter=1")).contains("relperm.facter");
    }

    @Test
    void aLawThatThrowsIsTracedToItsLine() throws IOException {
        assertThat(imbibe(2, "verify-plugin", law("return (new double[] {0})[(int) se];")))
                .contains("Mine.java:7");
    }

    @Test
    void aLawThatExitsIsNotLoaded() throws IOException {
        assertThat(imbibe(2, "verify-plugin", law("return se; } { System.exit(0);")))
                .contains("FAIL  architecture: never exits");
    }

    @Test
    void aFileThatIsNoJarIsNamed() throws IOException {
        write("notes.jar", "text");
        assertThat(imbibe(2, "verify-plugin", folder.resolve("notes.jar")))
                .contains("notes.jar: this is not a readable jar");
    }

    @Test
    void aModularJarThatOpensNothingIsVerified() throws Exception {
        write(
                "src/main/java/module-info.java",
                "module lab { requires org.imbibe.api; provides org.imbibe.api.law.RelativePermeability with lab.Mine; }");
        verifyInAProcess(law("return se;"));
    }

    /** There the simulator's modules are named, and the kit reaches only what they open. */
    @Test
    void theContractOfAFormRunsOnTheModulePath() throws Exception {
        imbibe(0, "new-plugin", "saturation", "mine", "--dir", folder);
        verifyInAProcess(build(folder));
    }

    private static void verifyInAProcess(Path jar) throws Exception {
        Process process = new ProcessBuilder(
                        Installation.folder().resolve("bin/imbibe").toString(), "verify-plugin", jar.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(process.inputReader().lines().toList()).last().asString().contains("passes all");
        assertThat(process.waitFor()).isZero();
    }
}
