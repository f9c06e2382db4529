package org.imbibe.output.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Summary;
import org.imbibe.output.files.CollectiveIo;
import org.imbibe.output.files.Json;

/** Keeps the little that the report of a sweep needs and the summary and history lack, whatever the other formats. */
@Plugin(name = "overview", description = "The laws and a small final map, for the report of a sweep. Always written.")
public final class OverviewFormat implements OutputFormat {
    private static final int BYTES = 50_000;

    /** Returns the file, whose lines are the laws and, if the run reached its end, the two parts of a frame. */
    static Path file(Path folder) {
        return folder.resolve(ReportCache.FOLDER).resolve("overview");
    }

    /** Returns the file whose one line compares the run with its readings. */
    static Path comparisons(Path folder) {
        return folder.resolve(ReportCache.FOLDER).resolve("measured");
    }

    @Override
    public boolean always() {
        return true;
    }

    @Override
    public Observer open(Run run) throws IOException {
        Path file = file(run.folder());
        String laws = Json.compact(PageData.laws(run));
        double[] times = run.outputTimes();
        CollectiveIo.first(run.communicator(), () -> {
            if (run.resumedStep().isEmpty()) {
                ReportCache.write(file, List.of(laws));
            }
        });
        return new Observer() {
            @Override
            public void end(Summary summary) throws IOException {
                if (run.communicator().rank() == 0
                        && (!summary.comparisons().isEmpty() || Files.exists(comparisons(run.folder())))) {
                    ReportCache.write(
                            comparisons(run.folder()),
                            List.of(Json.compact(PageData.comparisons(summary.comparisons()))));
                }
            }

            @Override
            public void fields(int index, Snapshot snapshot) throws IOException {
                if (snapshot.time() >= times[times.length - 1]) {
                    ReportFrame frame = new FrameEncoder(run, BYTES, 0).encode(snapshot);
                    CollectiveIo.first(
                            run.communicator(),
                            () -> ReportCache.write(file, List.of(laws, frame.mesh(), frame.solution())));
                }
            }
        };
    }
}
