package org.imbibe.physics.twophase.stage;

import java.util.Optional;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** Moves saturation on one mesh. It may keep things for speed, but its answers depend on its arguments alone. */
public interface SaturationStage extends AutoCloseable {
    /**
     * Takes a step. The new state has the flow's pressure; the time loop gives it its predecessor.
     *
     * @param iterate an estimate of the state at the end of the step, or null
     * @throws StepTooLong if a shorter step may succeed
     */
    Advance advance(State now, @Nullable State iterate, Flow flow, double step);

    /** Returns the longest automatic step that this form wants next, the same on every process. */
    default double longestStep(State now) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns what sensors see of a state, if the form has a measure of its own. */
    default Optional<Readings> read(State now, @Nullable Entropy entropy) {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
