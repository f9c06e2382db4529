package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.imbibe.launcher.cases.Ran;
import org.imbibe.launcher.cli.Said;
import org.imbibe.launcher.plugins.TestJars;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Starts the unpacked archive as a user does, so that plugins load into real module layers and signals are real. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    private static final String LONG = Ran.CHANNEL + "mesh.level = 1\noutput.count = 100\noutput.formats = csv\n";

    @TempDir
    static Path unpacked;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        Files.createDirectory(home());
        ProcessBuilder tar = new ProcessBuilder(
                "tar", "xzf", System.getProperty("imbibe.archive"), "--strip-components=1", "-C", home().toString());
        assertThat(tar.inheritIO().start().waitFor()).isZero();
        Files.createSymbolicLink(unpacked.resolve("link"), home().resolve("bin/imbibe"));
    }

    private static Path home() {
        return unpacked.resolve("my tools");
    }

    private Process start(Map<String, String> environment, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "IMBIBE_JAVA_OPTS", "IMBIBE_CACHE"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        return builder.redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }

    private static String[] imbibe(String arguments) {
        return Stream.concat(Stream.of(unpacked.resolve("link").toString()), Stream.of(arguments.split(" ")))
                .toArray(String[]::new);
    }

    private Said finish(Process process) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Said(
                process.exitValue(),
                Files.readString(folder.resolve("stdout")),
                Files.readString(folder.resolve("stderr")));
    }

    private Said run(String arguments) throws IOException, InterruptedException {
        return finish(start(Map.of(), imbibe(arguments)));
    }

    @Test
    void theOpeningCaseOfTheManualRunsWithoutAWarningFromRecordedClasses() throws Exception {
        Files.writeString(folder.resolve("lens.properties"), block("cases.md", "properties"));
        assertThat(run("run lens.properties").exits(0, "Finished").err()).isEmpty();
        assertThat(folder.resolve("results/lens/report.html")).exists();

        assertThat(home().resolve("cache").toFile().listFiles())
                .singleElement()
                .matches(archive -> archive.length() > 0);
        // With this option Java refuses to start if the archive does not fit.
        finish(start(Map.of("IMBIBE_JAVA_OPTS", "-Xshare:on"), imbibe("check lens.properties")))
                .exits(0);
    }

    private static String block(String page, String language) throws IOException {
        String text = Files.readString(home().resolve("docs").resolve(page));
        int start = text.indexOf("```" + language + "\n") + language.length() + 4;
        return text.substring(start, text.indexOf("```", start));
    }

    @Test
    void aModularJarWithALibraryAndAPlainJarLoadSideBySide() throws Exception {
        Path library = TestJars.build(
                folder.resolve("plugins/maths-1.0.jar"),
                Map.of(
                        "Power.java",
                        "package maths; public class Power { public static double of(double x, double n) { return Math.pow(x, n); } }"));
        TestJars.build(
                folder.resolve("plugins/modular.jar"),
                Map.of(
                        "module-info.java",
                        "module mine { requires org.imbibe.api; requires maths; requires java.sql; provides org.imbibe.api.law.RelativePermeability with mine.Law; }",
                        "Law.java",
                        TestJars.law(
                                "package mine;",
                                "name = \"modular\"",
                                "getClass().getModule().isNamed() && domain != null ? maths.Power.of(se, power) : Double.NaN")),
                library);
        TestJars.build(
                folder.resolve("plain.jar"),
                Map.of(
                        "Law.java",
                        TestJars.law("", "name = \"plain\"", "se > 0.5 ? Double.NaN : se"),
                        TestJars.SERVICES,
                        "Law"));
        Files.writeString(
                folder.resolve("a.properties"),
                Ran.CHANNEL + "relperm = modular\nrelperm.power = 3\noutput.formats = none");

        assertThat(run("run a.properties --plugins plain.jar").exits(0).err()).isEmpty();
        run("plugins relperm --plugins plain.jar")
                .exits(0, "modular  [modular.jar]", "plain  [plain.jar]", "relperm.power = 2");
        run("run a.properties --plugins plain.jar --set relperm=plain --out nan")
                .exits(3, "plain", "NaN");
        Files.delete(library);
        run("check a.properties").exits(2, "modular.jar", "maths");
    }

    @Test
    void aRunThatIsTerminatedOrKilledResumesToTheUnbrokenResult() throws Exception {
        Files.writeString(folder.resolve("a.properties"), LONG);
        run("run a.properties --out whole").exits(0);

        Process terminated = startUntil("run a.properties --out broken", "broken/cells-0002.csv");
        terminated.toHandle().destroy();
        finish(terminated).exits(143, "--resume");
        assertThat(folder.resolve("broken/summary.json")).content().contains("\"interrupted\"");

        run("run a.properties --out broken --resume").exits(0);
        assertThat(Files.readAllLines(folder.resolve("broken/history.csv")))
                .hasSameSizeAs(Files.readAllLines(folder.resolve("whole/history.csv")));

        startUntil("run a.properties --out killed", "killed/cells-0010.csv")
                .destroyForcibly()
                .waitFor();
        assertThat(folder.resolve("killed/summary.json")).doesNotExist();
        run("run a.properties --out killed --resume").exits(0);
        for (String name : List.of("history.csv", "cells-0100.csv")) {
            assertThat(folder.resolve("killed").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
        }
    }

    private Process startUntil(String arguments, String file) throws IOException, InterruptedException {
        Process process = start(Map.of(), imbibe(arguments));
        while (process.isAlive() && !Files.exists(folder.resolve(file))) {
            Thread.sleep(1);
        }
        assertThat(folder.resolve(file)).exists();
        return process;
    }

    @Test
    void aMeshTooLargeForTheUsersHeapIsRefused() throws Exception {
        Files.writeString(folder.resolve("a.properties"), Ran.CHANNEL.replace("40, 2", "2000, 2000"));
        finish(start(Map.of("JAVA_TOOL_OPTIONS", "-Xmx64m -XX:+UseParallelGC"), imbibe("run a.properties")))
                .exits(2, "a.properties:", "mesh", "heap");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void theManualsJshellSessionRuns() throws Exception {
        run("examples channel --dir examples").exits(0);
        Files.writeString(
                folder.resolve("session.jsh"),
                block("java-api.md", "java") + "System.out.println(runs.size() + \" runs\");\n/exit\n");
        Path jshell = Path.of(System.getProperty("java.home"), "bin", "jshell");
        Said said = finish(start(
                Map.of(),
                jshell.toString(),
                "-J-Djava.util.prefs.userRoot=" + folder,
                "--class-path",
                home() + "/lib/*",
                "session.jsh"));
        assertThat(said.exits(0, "finished {", "3 runs").err()).doesNotContain("Error", "Exception");
    }
}
