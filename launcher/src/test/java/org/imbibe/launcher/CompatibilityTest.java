package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.output.Grid;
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
    void anOldResultFolderResumesAndEndsNearWhereItDidThen(String name) throws IOException {
        Path old = RELEASE.resolve(name);
        try (Stream<Path> files = Files.walk(old)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(old.relativize(file)));
            }
        }
        Case longer = Case.read(RELEASE.resolve(name + ".properties"))
                .with("time.end", 2000)
                .withThreads(1);

        Case resumable = name.equals("plugins")
                ? longer.withPlugins(JAR)
                : name.equals("lee-wheeler") ? longer.with("saturation.residual", "published") : longer;

        Result opened = resumable.stopWhen(() -> true).resume(folder);
        Path last = old.resolve("cells-0001.csv");
        assertThat(opened.field("saturation")).containsExactly(column(last, "saturation"), within(1e-12));
        assertThat(opened.field("pressure")).containsExactly(column(last, "pressure"), within(1.0));
        Grid grid = opened.snapshot().grid();
        assertThat(IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> grid.centre(cell, 0))
                        .toArray())
                .containsExactly(column(last, "x"), within(1e-12));

        assertThat(resumable.resume(folder).figure("mass_balance_error"))
                .isLessThan(name.equals("lee-wheeler") ? 0.2 : 1e-9);
        requireNear(folder.resolve("cells-0002.csv"), RELEASE.resolve(name + "-resumed.csv"), last);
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
        requireNear(folder.resolve("cells-0001.csv"), old.resolve("cells-0001.csv"), old.resolve("cells-0000.csv"));
    }

    @Test
    void anOldJarsLetWinsWithANoteAndTakesFields() {
        Case old = Case.read(RELEASE.resolve("plugins.properties"))
                .withPlugins(JAR)
                .withThreads(1)
                .with("refinement", "none")
                .with("time.end", 300);
        Result field = old.with("relperm.e", "if(y > 0.05, 9, 3)").run();
        Result regions = old.with("region.a.where", "y > 0.05")
                .with("region.a.relperm.e", 9)
                .run();
        assertThat(field.notes()).anyMatch(note -> note.contains("let of plugins.jar is used, not the built-in"));
        assertThat(field.field("saturation")).containsExactly(regions.field("saturation"), within(1e-9));
        assertThat(field.field("saturation")).isNotEqualTo(old.run().field("saturation"));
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

    /** Schemes may improve, so a run need only end much nearer to the old end than that is to its start. */
    private static void requireNear(Path end, Path oldEnd, Path start) throws IOException {
        assertThat(distance(oldEnd, end)).isLessThan(0.1 * distance(oldEnd, start));
    }

    /** Returns the integral of the difference in saturation from the nearest cell of another table. */
    private static double distance(Path table, Path other) throws IOException {
        double[][] a = {column(table, "x"), column(table, "y"), column(table, "saturation"), column(table, "volume")};
        double[][] b = {column(other, "x"), column(other, "y"), column(other, "saturation")};
        return IntStream.range(0, a[0].length)
                .mapToDouble(cell -> {
                    int nearest = IntStream.range(0, b[0].length)
                            .boxed()
                            .min(Comparator.comparing(k -> Math.hypot(a[0][cell] - b[0][k], a[1][cell] - b[1][k])))
                            .orElseThrow();
                    return a[3][cell] * Math.abs(a[2][cell] - b[2][nearest]);
                })
                .sum();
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
