package org.imbibe.launcher.run;

import java.nio.file.Path;

/** Where the results of a run go, and what becomes of those already there. */
public record Destination(Path folder, Mode mode) {
    /** What becomes of earlier results. */
    public enum Mode {
        /** There must be none. */
        NEW,
        /** They are removed. */
        OVERWRITE,
        /** The run goes on from them. */
        RESUME
    }
}
