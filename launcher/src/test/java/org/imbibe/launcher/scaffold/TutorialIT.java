package org.imbibe.launcher.scaffold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive outside the checkout, in a path with spaces, and follows the tutorials that are in it. */
@DisabledOnOs(OS.WINDOWS)
class TutorialIT {
    /** A block of commands, or a block of Java or keys after a line that ends with the name of its file. */
    private static final Pattern BLOCK =
            Pattern.compile("(?s)(?:`([^`\\s]+)`:\\s+```(?:java|properties)|```sh)\\n(.*?)```");

    @TempDir
    Path temporary;

    private static String script(String page) {
        StringBuilder script = new StringBuilder();
        for (Matcher block = BLOCK.matcher(page); block.find(); ) {
            script.append(
                    block.group(1) == null
                            ? block.group(2)
                            : "test -f %1$s\ncat > %1$s <<'END'\n%2$sEND\n".formatted(block.group(1), block.group(2)));
        }
        return script.toString();
    }

    private String run(ProcessBuilder command) throws Exception {
        Path log = temporary.resolve("log");
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        return Files.readString(log);
    }

    private String follow(Path work, String... pages) throws Exception {
        Path home = Files.createDirectory(temporary.resolve("R&D tools"));
        run(new ProcessBuilder("tar", "xzf", System.getProperty("imbibe.archive"), "--strip-components=1")
                .directory(home.toFile()));
        StringBuilder text = new StringBuilder();
        for (String page : pages) {
            text.append(Files.readString(home.resolve("docs").resolve(page)));
        }
        ProcessBuilder shell = new ProcessBuilder("bash", "-ec", script(text.toString())).directory(work.toFile());
        shell.environment().merge("PATH", home.resolve("bin").toString(), (old, bin) -> bin + File.pathSeparator + old);
        return run(shell);
    }

    @Test
    void aPieceOfThePaperIsReplacedAndCompared() throws Exception {
        Path work = Files.createDirectory(temporary.resolve("my work"));
        follow(work, "replace.md");
        assertThat(work.resolve("viscosities/report.html")).content().contains("linear-viscosity");
        assertThat(work.resolve("donor/compared/03_donor/summary.json"))
                .content()
                .contains("finished");
    }

    @Test
    void theTutorialsLeadFromTheArchiveToAComparedAndFittedLaw() throws Exception {
        Path work = Files.createDirectory(temporary.resolve("my work"));
        assertThat(follow(work, "tutorial.md", "fitting-tutorial.md", "decks.md"))
                .contains("chierici.jar passes all")
                .doesNotContain("WARNING");

        Path project = work.resolve("chierici");
        assertThat(project.resolve("target/surefire-reports/lab.chiericirelperm.ChiericiRelpermTest.txt"))
                .content()
                .containsPattern("Tests run: [1-9]\\d, Failures: 0");
        assertThat(project.resolve("results/case/case.resolved.properties"))
                .content()
                .contains("relperm = chierici", "relperm.b = 3");
        assertThat(project.resolve("results/case/fields.pvd")).exists();
        Properties fitted = new Properties();
        fitted.load(new StringReader(Files.readString(project.resolve("fit-chierici/fitted.properties"))));
        Map.of("a", 0.9, "l", 1.1, "b", 2.2, "m", 0.6)
                .forEach((key, truth) -> assertThat(Double.parseDouble(fitted.getProperty("relperm." + key)) / truth)
                        .as(key)
                        .isBetween(0.93, 1.07));
        assertThat(project.resolve("fit-chierici/fit.json")).content().contains("fit-corey");
        assertThat(project.resolve("results/fitted/measured.csv")).exists();
        assertThat(project.resolve("two-laws/02_chierici/FAULTED.UNSMRY")).exists();
        assertThat(project.resolve("kept/case.resolved.properties")).content().contains("relperm.wetting-exponent = 3");
        assertThat(project.resolve("compared/report.html")).content().contains("corey");
        try (Stream<Path> files = Files.walk(project.resolve("compared"))) {
            List<Path> histories =
                    files.filter(file -> file.endsWith("history.csv")).toList();
            assertThat(histories).hasSize(2);
            assertThat(Files.readString(histories.get(0))).isNotEqualTo(Files.readString(histories.get(1)));
        }
    }
}
