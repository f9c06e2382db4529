package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import java.util.BitSet;
import org.imbibe.api.PerMesh;
import org.imbibe.physics.twophase.model.InitialSaturation;

/**
 * Watches the cells that start without mobile non-wetting fluid. Whether it enters one through a barrier decides the
 * result, whereas a cell that has imbibed to its end may drain and fill again at any step.
 */
@PerMesh
final class EntryBarriers {
    private final TwoPointNetwork network;
    private final BitSet startedDrained = new BitSet();

    @Inject
    EntryBarriers(TwoPointNetwork network, InitialSaturation initial) {
        this.network = network;
        for (int cell = 0; network.mixed && cell < network.mesh.cellsWithGhosts(); cell++) {
            startedDrained.set(cell, drained(cell, initial.at(cell)));
        }
    }

    private boolean drained(int cell, double saturation) {
        return saturation < network.type(cell).table().high() - 1e-6;
    }

    /** Returns whether the non-wetting phase has first entered a cell through a barrier, in any process. */
    boolean breached(double[] entry, double[] before, double[] after) {
        boolean any = false;
        for (int face = 0; face < network.faces.interior() && !any; face++) {
            int i = network.inner[face];
            int j = network.outer[face];
            int tight = entry[i] > entry[j] ? i : j;
            any = after[tight] < before[tight] - 1e-12
                    && entry[i] != entry[j]
                    && !startedDrained.get(tight)
                    && !drained(tight, before[tight]);
        }
        return network.mesh.halo().communicator().max(any ? 1 : 0) > 0;
    }
}
