package org.imbibe.readers.table;

import org.imbibe.api.DataFile;
import org.imbibe.api.Parameter;
import org.imbibe.readers.data.SaturationTable;
import org.jspecify.annotations.Nullable;

/** The parameters that point a law at a table. */
public final class TableSource {
    @Parameter("An Eclipse keyword file, a whole deck or a CSV table.")
    private DataFile path;

    @Parameter(value = "Which of the file's tables, from 1.", min = 1)
    private int number = 1;

    @Parameter("SWOF, SWFN (with SOF3 or SOF2) or SGOF; if unset, the first of SWOF and SWFN that the file has.")
    private @Nullable String keyword;

    SaturationTable read() {
        return SaturationTable.read(path, keyword, number);
    }
}
