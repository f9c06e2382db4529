package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.Components;
import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.State;

/** A discretization of the saturation equation. */
@Slot(key = "saturation", description = "The discrete saturation equation.")
public interface SaturationForm extends Configurable {
    /** Returns the degree of the continuous part. */
    int degree();

    /** Returns whether states hold a {@link State#function}; if not, the means are all there is to keep. */
    boolean keepsFunction();

    /** Returns whether the form relies on fluxes that balance as {@link org.imbibe.physics.twophase.model.Flow} describes. */
    default boolean needsBalance() {
        return true;
    }

    /** Prepares to move saturation on a mesh, leaving what is costly to the first step. */
    SaturationStage on(Components components);

    /** Returns how many unknowns this process solves for on a mesh. */
    default int unknowns(Mesh mesh) {
        return mesh.cells() + (keepsFunction() ? mesh.nodes(degree()).halo().owned() : 0);
    }

    /**
     * Returns whether the form integrates the permeability over faces, and does not take it from the half-transmissibilities.
     * Such a form is refused on a mesh that is not {@link Mesh#regular}, and with multipliers on faces.
     */
    default boolean integratesOverFaces() {
        return false;
    }
}
