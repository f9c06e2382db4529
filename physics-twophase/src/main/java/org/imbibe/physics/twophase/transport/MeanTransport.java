package org.imbibe.physics.twophase.transport;

import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;

/** Moves the cell means of saturation on one mesh, keeping them within their physical bounds. */
public interface MeanTransport extends AutoCloseable {
    /**
     * Works out what crosses each face and tap during a step.
     *
     * @throws StepTooLong if a shorter step may succeed
     */
    Exchange move(State now, Flow flow, double step);

    /** Returns the longest automatic step that this transport wants next, the same on every process. */
    default double longestStep(State now) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    default void close() {}
}
