package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import org.imbibe.api.PerMesh;

/**
 * Watches the cells that no mobile non-wetting fluid has reached. Whether it enters one through a barrier decides the
 * result, whereas a cell that has imbibed to its end may drain and fill again at any step.
 */
@PerMesh
final class EntryBarriers {
    private final TwoPointNetwork network;

    /** Whether each cell and ghost has held mobile non-wetting fluid on this mesh. */
    private final boolean[] invaded;

    @Inject
    EntryBarriers(TwoPointNetwork network) {
        this.network = network;
        invaded = new boolean[network.mesh.cellsWithGhosts()];
    }

    /** Takes note of the saturations from which a step starts. */
    void observe(double[] saturation) {
        for (int cell = 0; cell < invaded.length; cell++) {
            invaded[cell] |= saturation[cell] < network.type(cell).table().high() - 1e-6;
        }
    }

    /** Returns whether the non-wetting phase has first entered a cell through a barrier, in any process. */
    boolean breached(double[] entry, double[] before, double[] after) {
        boolean any = false;
        for (int face = 0; face < network.faces.interior() && !any; face++) {
            int i = network.inner[face];
            int j = network.outer[face];
            int tight = entry[i] > entry[j] ? i : j;
            any = !invaded[tight] && after[tight] < before[tight] - 1e-12 && entry[i] != entry[j];
        }
        return network.mesh.halo().communicator().max(any ? 1 : 0) > 0;
    }
}
