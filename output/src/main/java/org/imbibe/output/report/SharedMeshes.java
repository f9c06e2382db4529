package org.imbibe.output.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.imbibe.output.files.Json;

/** The meshes of a page, each held once. */
final class SharedMeshes {
    private final Map<String, Integer> meshes = new LinkedHashMap<>();

    /** Returns the frame as the page has it, with the number of its mesh. */
    Object add(ReportFrame frame) {
        int number = meshes.computeIfAbsent(frame.mesh(), mesh -> meshes.size());
        return List.of(number, new Json.Raw(frame.solution()));
    }

    List<Json.Raw> all() {
        return meshes.keySet().stream().map(Json.Raw::new).toList();
    }

    static long characters(List<ReportFrame> frames) {
        Set<String> seen = new HashSet<>();
        long total = 0;
        for (ReportFrame frame : frames) {
            total += frame.solution().length()
                    + (seen.add(frame.mesh()) ? frame.mesh().length() : 0);
        }
        return total;
    }
}
