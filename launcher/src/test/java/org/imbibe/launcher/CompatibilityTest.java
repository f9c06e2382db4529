package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.imbibe.launcher.cli.Said;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What release 0.1.0 wrote and ran keeps working. */
class CompatibilityTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");
    private static final Path JAR = RELEASE.resolve("plugins.jar");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"bounded", "lee-wheeler", "gmsh", "plugins"})
    void anOldResultFolderResumesAndEndsAsItDidThen(String name) throws IOException {
        Path old = RELEASE.resolve(name);
        try (Stream<Path> files = Files.walk(old)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(old.relativize(file)));
            }
        }
        Case longer = Case.read(RELEASE.resolve(name + ".properties"))
                .with("time.end", 2000)
                .withThreads(1);

        (name.equals("plugins") ? longer.withPlugins(JAR) : longer).resume(folder);

        Path expected = RELEASE.resolve(name + "-resumed.csv");
        Path cells = folder.resolve("cells-0002.csv");
        assertThat(column(cells, "x")).containsExactly(column(expected, "x"), within(1e-12));
        assertThat(column(cells, "y")).containsExactly(column(expected, "y"), within(1e-12));
        assertThat(column(cells, "saturation")).containsExactly(column(expected, "saturation"), within(1e-5));
        assertThat(column(cells, "pressure")).containsExactly(column(expected, "pressure"), within(1.0));
        assertThat(folder.resolve("cells-0001.csv")).hasSameBinaryContentAs(old.resolve("cells-0001.csv"));
        List<String> before = Files.readAllLines(old.resolve("history.csv"));
        List<String> after = Files.readAllLines(folder.resolve("history.csv"));
        for (int row = 0; row < before.size(); row++) {
            assertThat(after.get(row)).startsWith(before.get(row) + ",");
        }
        double[] added = column(folder.resolve("history.csv"), "mean_saturation");
        assertThat(added[0]).isNaN();
        assertThat(added[added.length - 1]).isBetween(0.0, 1.0);
    }

    @Test
    void anOldRunRepeatsFromItsResolvedCaseWithItsJar() throws IOException {
        Path old = RELEASE.resolve("plugins");
        Said.imbibe("run", old.resolve("case.resolved.properties"), "--plugins", JAR, "--out", folder, "--threads", 1)
                .exits(0);
        assertThat(column(folder.resolve("cells-0001.csv"), "saturation"))
                .containsExactly(column(old.resolve("cells-0001.csv"), "saturation"), within(1e-5));
    }

    /** The program checks its own answers. */
    @Test
    void anOldProgramRuns() throws Exception {
        URL[] jar = {RELEASE.resolve("program.jar").toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(jar, getClass().getClassLoader())) {
            Object arguments = new String[] {folder.toString()};
            loader.loadClass("lab.program.Study")
                    .getMethod("main", String[].class)
                    .invoke(null, arguments);
        }
        assertThat(column(folder.resolve("history.csv"), "time")).contains(500).endsWith(1000);
    }

    private static double[] column(Path table, String name) throws IOException {
        List<String> rows = Files.readAllLines(table);
        int index = List.of(rows.get(0).split(",", -1)).indexOf(name);
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
                .toArray();
    }
}
