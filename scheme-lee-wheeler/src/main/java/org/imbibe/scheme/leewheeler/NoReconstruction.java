package org.imbibe.scheme.leewheeler;

import org.imbibe.api.Plugin;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;

/** Uses the flux as it is. */
@Plugin(name = "none", description = "Uses the flux as it is.")
public final class NoReconstruction implements FluxReconstruction {
    @Override
    public Projection on(Mesh mesh, int degree, int exactness, boolean compressible) {
        return flux -> {};
    }
}
