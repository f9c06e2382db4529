package org.imbibe.physics.twophase.stage;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.imbibe.physics.twophase.model.Model;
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
    SaturationStage on(Model model);
}
