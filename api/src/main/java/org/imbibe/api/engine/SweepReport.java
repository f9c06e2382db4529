package org.imbibe.api.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes the one page that overlays the runs of a sweep. */
public interface SweepReport {
    /** Writes {@code report.html} into the folder, from the results that the runs left in theirs. */
    void write(Path folder, String name, List<Member> runs) throws IOException;

    /**
     * One run of a sweep, which may have failed.
     *
     * @param varied the value of each varied key, as the user wrote it
     */
    record Member(Map<String, String> varied, Path folder) {}
}
