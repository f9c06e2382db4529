package org.imbibe.output.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.imbibe.api.engine.SweepReport;
import org.imbibe.output.files.Json;
import org.imbibe.output.tables.SummaryFormat;

/** Overlays the runs of a sweep, from their summaries, histories and overviews. Any of these may be missing. */
public final class SweepPage implements SweepReport {
    private static final int HISTORY_ROWS = 12_000;

    @Override
    public void write(Path folder, String name, List<Member> runs) throws IOException {
        SharedMeshes meshes = new SharedMeshes();
        int rows = Math.max(100, HISTORY_ROWS / Math.max(12, runs.size()));
        List<Object> members = new ArrayList<>();
        for (Member run : runs) {
            members.add(describe(run, folder, rows, meshes));
        }
        PageTemplate.write(
                folder, name, "sweep.js", new TreeMap<>(Map.of("name", name, "runs", members, "meshes", meshes.all())));
    }

    private static Map<String, Object> describe(Member run, Path sweep, int rows, SharedMeshes meshes)
            throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("varied", run.varied());
        List<String> path = new ArrayList<>();
        sweep.toAbsolutePath().relativize(run.folder().toAbsolutePath()).forEach(part -> path.add(part.toString()));
        data.put("folder", path);
        data.put("hasReport", Files.exists(run.folder().resolve(PageTemplate.FILE)));
        Path summary = run.folder().resolve(SummaryFormat.FILE);
        if (Files.exists(summary)) {
            data.put("summaryText", new String(Files.readAllBytes(summary), StandardCharsets.UTF_8));
        }
        data.put("history", HistorySample.read(run.folder(), rows));
        List<String> overview =
                ReportCache.read(OverviewFormat.file(run.folder())).orElse(List.of("[]"));
        data.put(
                "measured",
                new Json.Raw(ReportCache.read(OverviewFormat.comparisons(run.folder()))
                        .orElse(List.of("[]"))
                        .get(0)));
        data.put("laws", new Json.Raw(overview.get(0)));
        if (overview.size() > 2) {
            data.put("frame", meshes.add(new ReportFrame(overview.get(1), overview.get(2))));
        }
        return data;
    }
}
