package org.imbibe.scheme.leewheeler;

import org.imbibe.api.Plugin;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;

/** As published: raviart-thomas if both fluids are incompressible, and otherwise none. */
@Plugin(
        name = "auto",
        description = "As published: raviart-thomas if both fluids are incompressible, and otherwise none.")
public final class PublishedReconstruction implements FluxReconstruction {
    @Override
    public Projection on(Mesh mesh, int degree, int exactness, boolean compressible) {
        return (compressible ? new NoReconstruction() : new RaviartThomasReconstruction())
                .on(mesh, degree, exactness, compressible);
    }
}
