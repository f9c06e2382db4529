package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.imbibe.api.SimulationException;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFilesTest {
    private static final String FLOOD = Ran.CHANNEL + """
            mesh.cells = 20, 1
            output.count = 4
            output.formats = vtu, csv, html
            output.line.axis.from = 0, 0.03
            output.line.axis.to = 1.25, 0.03
            output.line.axis.points = 11
            """;
    private static final String ADAPTIVE = """
            refinement = entropy-residual
            mesh.level = 2
            adapt.min-level = 0
            adapt.max-level = 2
            """;

    @TempDir
    Path folder;

    @Test
    void tablesHoldTheResultToTheLastDigitAndTheVolumeThatWasInjected() throws IOException {
        Ran ran = new Ran(Ran.of(FLOOD, ADAPTIVE).run(folder));
        for (String name : List.of("x", "y", "volume", "level", "porosity", "saturation")) {
            assertThat(column("cells-0004.csv", name)).as(name).isEqualTo(ran.cells(name));
        }
        assertThat(column("cells-0004.csv", "pressure")).containsExactly(ran.cells("pressure"), within(0.01));
        assertThat(column("history.csv", "wetting_in_place")).isEqualTo(ran.history("wetting_in_place"));
        // No water has left by half time, when 1e-5 m/s has entered 0.0625 m² for 5000 s.
        double[] volume = column("cells-0002.csv", "volume");
        double[] saturation = column("cells-0002.csv", "saturation");
        assertThat(IntStream.range(0, volume.length)
                        .mapToDouble(cell -> 0.2 * volume[cell] * saturation[cell])
                        .sum())
                .isCloseTo(1e-5 * 0.0625 * 5000, within(1e-11));
        assertThat(matches("summary.json", "\"steps\": (\\d+),"))
                .containsExactly(String.valueOf(ran.history("time").length - 1));
        assertThat(matches("fields.pvd", "timestep=\"(.*?)\""))
                .containsExactly("0.0", "2500.0", "5000.0", "7500.0", "10000.0");
    }

    @Test
    void aLineFollowsDarcysLawInSinglePhaseFlow() throws IOException {
        Ran.of(FLOOD, "initial.saturation = 1", "time.end = 100").run(folder);
        double gradient = 1e-5 * 1e-3 / 9.869233e-13;
        assertThat(column("line-axis-0004.csv", "pressure"))
                .containsExactly(
                        IntStream.range(0, 11)
                                .mapToDouble(point -> gradient * (1.25 - 0.125 * point))
                                .toArray(),
                        within(0.1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ADAPTIVE,
                "scheme = lee-wheeler\nsaturation.residual = published\ntime.step = 100\nsolver.tolerance = 1e-11"
            })
    void aRunResumedBetweenOutputsLeavesTheFilesOfAnUnbrokenOne(String keys, @TempDir Path whole) throws IOException {
        Case flood = Ran.of(FLOOD, keys);
        double steps = flood.run(whole).figure("steps");
        AtomicInteger taken = new AtomicInteger();
        flood.onStep(step -> taken.set(step.number()))
                .stopWhen(() -> taken.get() > 0.6 * steps)
                .run(folder);
        assertThat(matches("summary.json", "\"status\": \"(\\w+)\"")).containsExactly("interrupted");
        Files.writeString(folder.resolve("history.csv"), "6543.2,9", StandardOpenOption.APPEND);

        flood.resume(folder);

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(whole.toFile().list());
        assertThat(folder.resolve("fields.pvd")).hasSameBinaryContentAs(whole.resolve("fields.pvd"));
        assertThat(column("history.csv", "step"))
                .isEqualTo(
                        IntStream.rangeClosed(0, (int) steps).asDoubleStream().toArray());
        assertThat(column("cells-0004.csv", "saturation"))
                .containsExactly(column(whole.resolve("cells-0004.csv"), "saturation"), within(1e-8));
        assertThat(frameTimes()).containsExactly("0.0", "2500.0", "5000.0", "7500.0", "10000.0");
    }

    @Test
    void anExtendedRunKeepsItsEarlierOutputs() throws IOException {
        Ran.of(FLOOD, "time.end = 1000", "output.count = 2").run(folder);
        Ran.of(FLOOD, "time.end = 4000", "output.count = 2").resume(folder);
        assertThat(matches("fields.pvd", "timestep=\"(.*?)\""))
                .containsExactly("0.0", "500.0", "1000.0", "2000.0", "4000.0");
        assertThat(frameTimes()).containsExactly("0.0", "500.0", "1000.0", "2000.0", "4000.0");
    }

    @Test
    void aFileThatCannotBeWrittenFailsTheRunWhichThenResumes() throws IOException {
        Path obstacle = folder.resolve("cells-0002.csv").resolve("in the way");
        Case blocked = Ran.of(FLOOD).onStep(step -> obstacle.toFile().mkdirs());
        assertThatThrownBy(() -> blocked.run(folder))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("cells-0002.csv");
        assertThat(matches("summary.json", "\"status\": \"(\\w+)\"")).containsExactly("failed");
        assertThat(column("cells-0001.csv", "x")).hasSize(20);

        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        double[] times = Ran.of(FLOOD).run().history("time");
        Ran.of(FLOOD).resume(folder);

        assertThat(column("history.csv", "time")).containsExactly(times, within(1e-4));
    }

    private List<String> frameTimes() throws IOException {
        return matches("report.html", "\\{\"time\":([\\d.]+),\"saturation\"");
    }

    private List<String> matches(String file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(folder.resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private double[] column(String file, String name) throws IOException {
        return column(folder.resolve(file), name);
    }

    private static double[] column(Path file, String name) throws IOException {
        List<String> rows = Files.readAllLines(file);
        int index = List.of(rows.get(0).split(",")).indexOf(name);
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
                .toArray();
    }
}
