package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.sensor.Entropy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.SensorReadings;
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
    StepResult advance(State now, @Nullable State iterate, Flow flow, double step);

    /** Returns the longest automatic step that this form wants next, the same on every process. */
    default double longestStep(State now) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Returns how long the latest step could have been before the saturations acted back on the flow so strongly that a
     * flow from known ones would oscillate. It is the same on every process.
     */
    default double longestLaggedStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns what a refinement criterion sees of a state. All processes call this together. */
    SensorReadings read(State now, @Nullable Entropy entropy);

    /** Returns what the stabilizer saw in the step that led to a state, for the results. */
    default SensorReadings stabilized(State now, @Nullable Entropy entropy) {
        return read(now, entropy);
    }

    @Override
    default void close() {}
}
