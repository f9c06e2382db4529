package org.imbibe.readers.table;

import jakarta.inject.Inject;
import org.imbibe.api.DataFile;
import org.imbibe.api.FilledKey;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters that point a law at a table. */
public final class TableSource {
    @Parameter("An Eclipse keyword file, a whole deck, or a sheet as CSV, text or xlsx.")
    private DataFile path;

    @Parameter(value = "Which of the file's tables, from 1; auto takes each cell's rock.type.", min = 1)
    private int number = 1;

    @Parameter(
            "A keyword of the tables to read, such as SGOF; if unset, oil with water, else gas with water, else gas with oil.")
    private @Nullable String keyword;

    @Inject
    private Notes notes;

    @Inject
    private FilledKey key;

    /** Whether another law takes this one as its base, and so may scale it. */
    boolean isWrapped() {
        return key.name().matches("(?i).*\\.(base|imbibition)");
    }

    void note(String parameter, String message) {
        notes.add(parameter, message);
    }

    SaturationTable read() {
        return SaturationTable.read(path, keyword, number, notes);
    }
}
