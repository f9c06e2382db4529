package org.imbibe.output.tables;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Summary;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.Json;

/** Writes {@code summary.json}. */
@Plugin(name = "summary", description = "summary.json: how the run ended, and its main figures. Always written.")
public final class SummaryFormat implements OutputFormat {
    public static final String FILE = "summary.json";

    @Override
    public boolean always() {
        return true;
    }

    @Override
    public Observer open(Run run) {
        if (run.communicator().rank() > 0) {
            return new Observer() {};
        }
        Path file = run.folder().resolve(FILE);
        return new Observer() {
            @Override
            public void end(Summary summary) throws IOException {
                AtomicFile.write(file, Json.indented(members(summary)));
            }
        };
    }

    /** Returns what the file holds. */
    public static Map<String, Object> members(Summary summary) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("status", summary.status().name().toLowerCase(Locale.ROOT));
        summary.failure().ifPresent(failure -> members.put("failure", failure));
        members.put("notes", summary.notes());
        members.putAll(summary.figures());
        if (!summary.comparisons().isEmpty()) {
            Map<String, Object> misfits = new LinkedHashMap<>();
            summary.comparisons().forEach(one -> misfits.put(one.name(), Comparison.misfit(List.of(one))));
            members.put("misfits", misfits);
        }
        members.put("stage_seconds", summary.timings());
        return members;
    }
}
