package org.imbibe.physics.twophase.scheme;

import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Slot;
import org.imbibe.physics.twophase.model.State;

/** How pressure and saturation take turns within a step. */
@Slot(key = "coupling", description = "How pressure and saturation take turns within a step.")
public interface Coupling extends Configurable {
    /**
     * Prepares to take steps on a mesh.
     *
     * @throws InputException if the case lacks something that the coupling needs
     */
    Stage on(Components components, PressureStage pressure, SaturationStage saturation);

    /**
     * Returns all that the coupling honours. One that leaves the equations to the two stages returns {@code
     * EnumSet.allOf(Feature.class)}; one that discretizes them itself lists its features one by one.
     */
    default Set<Feature> features() {
        return Set.of();
    }

    /** Takes the steps on one mesh. */
    @FunctionalInterface
    interface Stage extends AutoCloseable {
        /**
         * Takes a step. All processes call this together.
         *
         * @throws StepTooLong if a shorter step may succeed
         */
        StepResult advance(State now, double step);

        /**
         * Returns the longest automatic step that the coupling wants next. It is called once after each step.
         *
         * @param lagged the longest that is stable if the flow comes from known saturations
         * @param wanted the longest that the step control allows
         */
        default double longestStep(double lagged, double wanted) {
            return lagged;
        }

        @Override
        default void close() {}
    }
}
