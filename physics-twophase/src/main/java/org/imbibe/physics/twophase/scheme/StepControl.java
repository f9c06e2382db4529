package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.Components;
import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;

/**
 * Chooses the lengths of automatic steps. The time loop lets a step grow at most twofold, heeds the saturation form's
 * own limit, and lands on output times and on the jumps of schedules.
 */
@Slot(key = "time.control", description = "What chooses the automatic steps.")
public interface StepControl extends Configurable {
    /** Prepares to judge steps on a mesh. */
    Stage on(Components components);

    /** Judges the steps on one mesh. */
    @FunctionalInterface
    interface Stage {
        /**
         * Returns the length that the next step should have, the same on every process.
         *
         * @param flow what led from one state to the next
         * @param tolerance the accuracy to aim at
         * @throws StepTooLong if the step should be taken again
         */
        double nextStep(State now, State next, Flow flow, double tolerance);
    }
}
