package org.imbibe.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.files.OutputText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultTablesTest {
    private static final SampleGrid GRID = SampleGrid.whole(Shape.QUADRILATERAL, 3);

    @TempDir
    Path folder;

    @Test
    void cellsKeepEveryDigitInALocaleWithDecimalCommas() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        SampleGrid grid = SampleGrid.whole(Shape.HEXAHEDRON, 13);
        try {
            SampleRun.in(folder, 1).play(grid);
        } finally {
            Locale.setDefault(before);
        }
        Path file = folder.resolve("cells-0001.csv");
        assertThat(Files.readString(file)).startsWith("x,y,z,volume,level,porosity,saturation,pressure\n");
        double[] saturation = new SampleSnapshot(1, grid).field("saturation");
        double[] pressure = new SampleSnapshot(1, grid).field("pressure");
        List<double[]> rows = ResultReaders.rows(file);
        assertThat(rows).hasSize(grid.cells());
        for (int cell = 0; cell < grid.cells(); cell++) {
            assertThat(rows.get(cell))
                    .containsExactly(
                            grid.centre(cell, 0),
                            grid.centre(cell, 1),
                            grid.centre(cell, 2),
                            grid.volume(cell),
                            grid.level(cell),
                            0.2,
                            saturation[cell],
                            pressure[cell]);
        }
    }

    @Test
    void everyDoubleReadsBackAsItself() {
        new SplittableRandom(1)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .forEach(value ->
                        assertThat(Double.valueOf(OutputText.number(value))).isEqualTo(Double.valueOf(value)));
    }

    @Test
    void aLineRunsFromEndToEndAndHasNoValuesOutsideTheRock() throws IOException {
        SampleRun.in(folder, 1).play(GRID);
        assertThat(Files.readAllLines(folder.resolve("line-well-0000.csv")))
                .hasSize(8)
                .startsWith("distance,x,y,saturation,pressure", "0.0,0.0,0.1,0.0,100000.0")
                .endsWith("3.0,3.0,0.1,NaN,NaN");
    }

    @Test
    void theSummaryIsJsonWhateverTheFailureSays() throws IOException {
        String failure = "\"C:\\rock\"\n\u0001 </script> é";
        SampleRun.in(folder, 2).play(GRID, 1, failure);
        assertThat(ResultReaders.json(Files.readString(folder.resolve("summary.json"))))
                .containsEntry("/status", "failed")
                .containsEntry("/failure", failure)
                .containsEntry("/steps", "2")
                .containsEntry("/wall_seconds", "0.30000000000000004")
                .containsEntry("/pressure_iterations_mean", "null");
    }

    @Test
    void aNameIsNeitherAFormulaNorAPath() throws IOException {
        SampleRun run = new SampleRun(folder, Communicator.ALONE, "=SUM(1,\"2\")/../x", 2, 0);
        run.play(GRID, 1, null);
        run.resumedAfter(2).play(GRID);
        assertThat(Files.readAllLines(folder.resolve("history.csv")))
                .hasSize(6)
                .first()
                .asString()
                .endsWith(",\"'=SUM(1,\"\"2\"\")/../x_nonwetting_rate\"");
        assertThat(folder.resolve("line-=SUM(1,%222%22)%2F..%2Fx-0002.csv")).exists();
        assertThat(ResultReaders.report(folder)).containsKey("/history/=SUM(1,\"2\")~1..~1x_wetting_rate");
    }

    @Test
    void severalProcessesWriteTheTablesAndTheReportOfOne(@TempDir Path serial) throws Exception {
        SampleGrid grid = SampleGrid.whole(Shape.TRIANGLE, 5);
        SampleRun.in(serial, 2).play(grid);
        ThreadCommunicator.run(4, communicator -> {
            new SampleRun(folder, communicator, "well", 2, 0).play(grid.share(communicator));
            return 0;
        });
        for (String name : List.of("cells-0002.csv", "line-well-0002.csv", "history.csv", "summary.json")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(serial.resolve(name));
        }
        Map<String, String> report = ResultReaders.report(serial);
        report.remove("/meshes/0/outlines");
        assertThat(ResultReaders.report(folder)).containsAllEntriesOf(report);
        assertThat(ResultReaders.contents(folder).keySet()).noneMatch(name -> name.endsWith(".tmp"));
    }
}
