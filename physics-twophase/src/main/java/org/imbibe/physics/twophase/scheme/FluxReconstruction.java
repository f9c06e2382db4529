package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.mesh.Mesh;

/** Turns the wetting flux of a pressure into the one that moves saturation, for forms that take one. */
@Slot(key = "saturation.reconstruction", description = "What becomes of the wetting flux before it is used.")
public interface FluxReconstruction extends Configurable {
    /**
     * Prepares for the fluxes on a mesh.
     *
     * @param degree of the pressure
     * @param exactness of the quadrature at whose points the flux is known
     * @param compressible whether either fluid is
     */
    Projection on(Mesh mesh, int degree, int exactness, boolean compressible);

    /** Reconstructs the fluxes on one mesh. */
    @FunctionalInterface
    interface Projection {
        /** Changes a flux in place, keeping its total through each face. All processes call this together. */
        void project(PointField flux);
    }
}
