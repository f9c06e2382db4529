package org.imbibe.output.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Summary;
import org.imbibe.output.files.CollectiveIo;
import org.imbibe.output.files.NumberedFiles;
import org.imbibe.output.tables.SummaryFormat;

/** Stores a frame at output times, where a resumed run finds it again, and joins the frames into the page. */
final class RunPage implements Observer {
    private static final int MOST_INTERVALS = 50;
    private static final int BYTES_OF_FRAMES = 3_000_000;
    private static final int BYTES_OF_FIRST_MESH = 700_000;
    private static final int MOST_CHARACTERS = 7_000_000;
    private static final int HISTORY_ROWS = 1500;
    private static final Duration REFRESH = Duration.ofSeconds(30);

    private final Run run;
    private final Path store;
    private final double[] times;
    private final int stride;
    private final FrameEncoder encoder;
    private int outputs;
    private long written = System.nanoTime();

    RunPage(Run run) throws IOException {
        this.run = run;
        store = run.folder().resolve(ReportCache.FOLDER);
        times = run.outputTimes();
        stride = Math.max(1, (times.length - 2) / MOST_INTERVALS + 1);
        encoder = new FrameEncoder(run, BYTES_OF_FRAMES / ((times.length - 1) / stride + 1), BYTES_OF_FIRST_MESH);
        outputs = run.resumedOutputs();
        CollectiveIo.first(run.communicator(), () -> NumberedFiles.dropFrom(outputs, store, "frame-#"));
    }

    @Override
    public void fields(int index, Snapshot snapshot) throws IOException {
        outputs = index + 1;
        // The state at which a run stops early has a time of its own, and is the one most worth seeing.
        if (index % stride == 0 || index >= times.length - 1 || snapshot.time() != times[index]) {
            ReportFrame frame = encoder.encode(snapshot);
            CollectiveIo.first(run.communicator(), () -> {
                ReportCache.write(frameFile(index), List.of(frame.mesh(), frame.solution()));
                if (System.nanoTime() - written > REFRESH.toNanos()) {
                    write(Map.of("status", "running", "time", snapshot.time()), List.of());
                }
            });
        }
    }

    @Override
    public void end(Summary summary) throws IOException {
        if (run.communicator().rank() == 0) {
            write(SummaryFormat.members(summary), summary.comparisons());
        }
    }

    private Path frameFile(int index) {
        return store.resolve("frame-" + NumberedFiles.number(index));
    }

    private void write(Map<String, Object> summary, List<Comparison> comparisons) throws IOException {
        SharedMeshes meshes = new SharedMeshes();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("name", run.name());
        data.put("summary", summary);
        data.put("settings", run.settings());
        data.put("laws", PageData.laws(run));
        data.put("history", HistorySample.read(run.folder(), HISTORY_ROWS));
        data.put("measured", PageData.comparisons(comparisons));
        data.put("outputs", outputs);
        data.put("frames", frames().stream().map(meshes::add).toList());
        data.put("meshes", meshes.all());
        PageTemplate.write(run.folder(), run.name(), "run.js", data);
        written = System.nanoTime();
    }

    /** A run that was extended again and again has more frames than were planned; every other one then goes. */
    private List<ReportFrame> frames() throws IOException {
        List<ReportFrame> frames = new ArrayList<>();
        for (int index = 0; index < outputs; index++) {
            ReportCache.read(frameFile(index))
                    .ifPresent(lines -> frames.add(new ReportFrame(lines.get(0), lines.get(1))));
        }
        while (frames.size() > 2 && SharedMeshes.characters(frames) > MOST_CHARACTERS) {
            for (int index = frames.size() - 2; index > 0; index -= 2) {
                frames.remove(index);
            }
        }
        return frames;
    }
}
