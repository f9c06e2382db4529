package org.imbibe.physics.twophase.setup;

import java.util.Locale;
import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.input.Case;

/** Refuses at once a mesh that cannot fit in the heap. */
final class MemoryLimit {
    /** The least that a run needs for each cell at degree 1, in 2D and in 3D, in bytes. */
    private static final double[] BYTES = {800, 1300};

    /** How much more it needs at degree 2. */
    private static final double[] QUADRATIC = {2.8, 9};

    /** Beyond this many cells in one process, the entries of a matrix could not be counted in an int. */
    private static final double[] MOST_CELLS = {4e7, 1.5e7};

    private MemoryLimit() {}

    static void require(Case keys, SchemeSlots forms, int level, int processes) {
        int index = keys.mesh.domain().dimension() - 2;
        double growth = Math.max(forms.pressure().degree(), forms.saturation().degree()) > 1 ? QUADRATIC[index] : 1;
        double heap = (double) Runtime.getRuntime().maxMemory();
        double room = processes * Math.min(heap / BYTES[index], MOST_CELLS[index]) / growth;
        double coarse = (double) keys.mesh.cells();
        double cells = coarse * Math.pow(keys.mesh.children(), level);
        if (cells > room) {
            String source = keys.mesh.domain().cells().isPresent() ? "mesh.cells" : "mesh.path";
            throw new InputException(
                    coarse > room || keys.level == 0 ? source : "mesh.level",
                    String.format(
                            Locale.ROOT,
                            "%.3g cells need at least %.3g GB, but the heap of %.3g GB has room for at most %.3g cells. Use"
                                    + " fewer cells, more processes, or a larger heap (IMBIBE_JAVA_OPTS=-Xmx...)",
                            cells,
                            cells * growth * BYTES[index] / 1e9,
                            heap / 1e9,
                            room));
        }
    }
}
