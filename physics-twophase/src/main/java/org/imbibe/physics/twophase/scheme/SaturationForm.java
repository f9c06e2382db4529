package org.imbibe.physics.twophase.scheme;

import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.State;

/** A discretization of the saturation equation. */
@Slot(key = "saturation", description = "The discrete saturation equation.")
public interface SaturationForm extends Configurable {
    /** Returns the degree of the continuous part. */
    default int degree() {
        return 1;
    }

    /** Returns whether states hold a {@link State#function}; if not, the means are all there is to keep. */
    default boolean keepsFunction() {
        return false;
    }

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

    /** Returns all that the form honours, one by one. A case that uses any other {@link Feature} is refused. */
    default Set<Feature> features() {
        return Set.of();
    }

    /** Returns whether the form applies the case's stabilizer. If not, the run notes that its keys have no effect. */
    default boolean stabilized() {
        return false;
    }
}
