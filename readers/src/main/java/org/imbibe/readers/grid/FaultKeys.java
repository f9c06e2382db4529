package org.imbibe.readers.grid;

import org.imbibe.api.Parameter;
import org.jspecify.annotations.Nullable;

/** The keys of one fault: a new one, or one that the file has. */
public final class FaultKeys {
    @Parameter("Its faces as in FAULTS, with commas between the records: 2 2 1 4 1 11 X, 3 3 5 5 1 11 Y-.")
    @Nullable
    String faces;

    @Parameter(value = "The factor on its transmissibilities; that of MULTFLT if unset, or else 1.", min = 0)
    @Nullable
    Double multiplier;
}
