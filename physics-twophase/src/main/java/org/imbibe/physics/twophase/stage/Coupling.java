package org.imbibe.physics.twophase.stage;

import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Slot;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;

/** How pressure and saturation take turns within a step. */
@Slot(key = "coupling", description = "How pressure and saturation take turns within a step.")
public interface Coupling extends Configurable {
    /**
     * Takes a step.
     *
     * @throws StepTooLong if a shorter step may succeed
     */
    Advance advance(Model model, PressureStage pressure, SaturationStage saturation, State now, double step);

    /**
     * Checks that the case has what the coupling needs.
     *
     * @throws InputException if it does not
     */
    default void check(Case keys) {}
}
