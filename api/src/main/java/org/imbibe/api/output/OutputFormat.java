package org.imbibe.api.output;

import java.io.IOException;
import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/** A kind of result file. */
@Slot(key = "output.formats", description = "The kinds of result file.")
public interface OutputFormat extends Configurable {
    /**
     * Starts writing the results of a run.
     *
     * @param run what is run, and where its results go
     * @return the writer
     * @throws IOException if results cannot be written
     */
    Observer open(Run run) throws IOException;

    /** {@return whether the format is written even if a case does not list it} */
    default boolean always() {
        return false;
    }
}
