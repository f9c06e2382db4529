package org.imbibe.scheme.leewheeler;

import org.imbibe.api.Plugin;
import org.imbibe.discretization.hdiv.RaviartThomas;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;

/** Projects the flux into the Raviart-Thomas space of the pressure's degree. */
@Plugin(
        name = "raviart-thomas",
        description = "Projects the flux into the Raviart-Thomas space of the pressure's degree.")
public final class RaviartThomasReconstruction implements FluxReconstruction {
    @Override
    public Projection on(Mesh mesh, int degree, int exactness, boolean compressible) {
        return new RaviartThomas(mesh, degree, exactness, mesh.workers())::project;
    }
}
