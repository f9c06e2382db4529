package org.imbibe.output.vtk;

import jakarta.inject.Inject;
import java.io.IOException;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Writes {@code fields-NNNN.vtu} and {@code fields.pvd}. */
@Plugin(name = "vtu", description = "Compressed VTU files of all fields, and a PVD series of them, for ParaView.")
public final class VtuFormat implements OutputFormat {
    @Inject
    @Nullable
    Workers workers;

    @Override
    public Observer open(Run run) throws IOException {
        return new VtuWriter(run, workers == null ? Workers.SERIAL : workers);
    }
}
