package org.imbibe.physics.twophase.stage;

import java.util.Optional;
import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.imbibe.physics.twophase.model.Model;

/** A discretization of the pressure equation. */
@Slot(key = "pressure", description = "The discrete pressure equation.")
public interface PressureForm extends Configurable {
    /** Returns the degree of the continuous part. */
    int degree();

    /** Returns why the form's fluxes do not balance in amounts, and what to set instead; nothing if they do. */
    default Optional<String> imbalance() {
        return Optional.empty();
    }

    /**
     * Prepares to solve on a mesh, leaving what is costly to the first solve.
     *
     * @throws InputException if the case cannot be solved, as with a well outside the rock
     */
    PressureStage on(Model model);
}
