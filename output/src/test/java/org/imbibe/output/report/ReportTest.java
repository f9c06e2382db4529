package org.imbibe.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.engine.SweepReport;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.ResultReaders;
import org.imbibe.output.SampleGrid;
import org.imbibe.output.SampleRun;
import org.imbibe.output.SampleSnapshot;
import org.imbibe.output.ThreadCommunicator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportTest {
    private static final SampleGrid GRID = SampleGrid.whole(Shape.QUADRILATERAL, 4);

    @TempDir
    Path folder;

    @Test
    void namesStayTextAndNothingIsFetched() throws IOException {
        String name = "</script><img src=x>@data@<!--";
        new SampleRun(folder, Communicator.ALONE, name, 2, 0).play(GRID, 1, name);
        assertThat(Files.readString(folder.resolve("report.html")))
                .doesNotContain("<img", "<!--", "src=\"", "href=\"http", "url(")
                .contains("Permission is hereby granted");
        assertThat(ResultReaders.report(folder))
                .containsEntry("/name", name)
                .containsEntry("/summary/failure", name)
                .containsEntry("/laws/0/region", name)
                .containsEntry("/frames/1/1/lines/0/name", name);
    }

    @Test
    void aFrameHoldsEachSaturationToAThousandthOfTheRange() throws IOException {
        SampleRun.in(folder, 9).play(GRID);
        Map<String, String> data = ResultReaders.report(folder);
        assertThat(data).doesNotContainKey("/meshes/1/cells");
        assertThat(field(data, "/frames/9/1/saturation"))
                .containsExactly(new SampleSnapshot(9, GRID).field("saturation"), within(5e-4));
    }

    @Test
    void manyOutputsAreThinnedButKeepTheLast() throws IOException {
        SampleRun.in(folder, 101).play(GRID);
        Map<String, String> data = ResultReaders.report(folder);
        assertThat(data.keySet().stream().filter(key -> key.endsWith("/1/time")).map(data::get))
                .hasSize(35)
                .startsWith("0.0", "3.0")
                .endsWith("99.0", "101.0");
    }

    @Test
    void aLongHistoryIsThinnedEvenlyAndKeepsItsEnds() throws IOException {
        Files.writeString(
                folder.resolve("history.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(i -> i + "," + i + "\n")
                        .collect(Collectors.joining("", "time,step\n", "")));
        ByteBuffer times =
                ByteBuffer.wrap(HistorySample.read(folder, 100).get("time")).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < 1000; row += 16) {
            assertThat(times.getFloat()).isEqualTo(row);
        }
        assertThat(times.getFloat()).isEqualTo(999);
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void aMeshBeyondTheAllowanceBecomesARasterWithoutHoles(Shape shape) throws Exception {
        SampleGrid grid = SampleGrid.whole(shape, shape.dimension() == 2 ? 120 : 20);
        SampleRun run = SampleRun.in(folder, 1);
        ReportFrame frame = new FrameEncoder(run, 4000, 0).encode(new SampleSnapshot(20, grid));
        assertThat(frame.mesh().length() + frame.solution().length()).isLessThan(4000 * 4 / 3 + 800);
        Map<String, String> mesh = ResultReaders.json(frame.mesh());
        int[] n = IntStream.range(0, 3)
                .map(axis -> Integer.parseInt(mesh.get("/raster/" + axis)))
                .toArray();
        double[] exact = IntStream.range(0, n[0] * n[1] * n[2])
                .mapToDouble(i -> new SampleSnapshot(20, grid)
                        .saturation(
                                2 * (i % n[0] + 0.5) / n[0],
                                (i / n[0] % n[1] + 0.5) / n[1],
                                shape.dimension() == 2 ? 0 : 0.5 * (Math.floorDiv(i, n[0] * n[1]) + 0.5) / n[2]))
                .toArray();
        // The slope is 0.44 per metre, and no point is farther than a cell's length from the centre of its cell.
        assertThat(field(ResultReaders.json(frame.solution()), "/saturation"))
                .containsExactly(exact, within(0.44 * 2 / grid.n()));
    }

    @Test
    void severalProcessesMakeTheRasterOfOne() throws Exception {
        SampleGrid grid = SampleGrid.whole(Shape.HEXAHEDRON, 17);
        ReportFrame serial = new FrameEncoder(SampleRun.in(folder, 1), 3000, 0).encode(new SampleSnapshot(20, grid));
        List<ReportFrame> frames = ThreadCommunicator.run(
                4,
                ranks -> new FrameEncoder(new SampleRun(folder, ranks, "well", 1, 0), 3000, 0)
                        .encode(new SampleSnapshot(20, grid.share(ranks))));
        assertThat(frames.get(0).solution()).isEqualTo(serial.solution());
        assertThat(frames.get(0).mesh()).contains("raster");
    }

    @Test
    void aDamagedFrameIsLeftOut() throws IOException {
        SampleRun.in(folder, 2).play(GRID, 1, null);
        Path frame = folder.resolve(".report/frame-0001");
        Files.writeString(frame, Files.readString(frame).substring(0, 100));
        SampleRun.in(folder, 2).resumedAfter(2).play(GRID);
        assertThat(ResultReaders.report(folder))
                .containsEntry("/frames/0/1/time", "0.0")
                .containsEntry("/frames/1/1/time", "2.0");
    }

    @Test
    void aSweepShowsFinishedFailedAndAbsentRuns() throws IOException {
        SampleRun.in(Files.createDirectory(folder.resolve("a")), 3).play(GRID);
        SampleRun.in(Files.createDirectory(folder.resolve("b")), 3).play(GRID, 1, "diverged");
        new SweepPage()
                .write(
                        folder,
                        "sweep",
                        Stream.of("a", "b", "c")
                                .map(name ->
                                        new SweepReport.Member(Map.of("key", "<" + name + ">"), folder.resolve(name)))
                                .toList());
        Map<String, String> data = ResultReaders.report(folder);
        assertThat(field(data, "/runs/0/frame/1/saturation"))
                .containsExactly(new SampleSnapshot(3, GRID).field("saturation"), within(5e-4));
        assertThat(data.get("/runs/1/summaryText")).contains("diverged");
        assertThat(data)
                .containsKeys("/runs/1/history/time", "/runs/1/laws/0/wetting")
                .containsEntry("/runs/2/varied/key", "<c>")
                .doesNotContainKeys("/runs/1/frame/0", "/runs/2/summaryText");
    }

    /** Unpacks a field as the page does. */
    private static double[] field(Map<String, String> data, String path) throws IOException {
        byte[] packed = Base64.getDecoder().decode(data.get(path + "/values"));
        double low = Double.parseDouble(data.get(path + "/low"));
        double step =
                (Double.parseDouble(data.get(path + "/high")) - low) / Integer.parseInt(data.get(path + "/steps"));
        DoubleStream.Builder values = DoubleStream.builder();
        ByteBuffer in = ByteBuffer.wrap(ResultReaders.inflate(packed, 0, packed.length));
        for (int shade = 0; in.hasRemaining(); ) {
            int first = in.get();
            int zigzag = first < 0 ? first & 127 | in.get() << 7 : first;
            shade += zigzag >>> 1 ^ -(zigzag & 1);
            values.add(shade == 0 ? Double.NaN : low + (shade - 1) * step);
        }
        return values.build().toArray();
    }
}
