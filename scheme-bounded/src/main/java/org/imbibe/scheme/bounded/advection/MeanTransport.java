package org.imbibe.scheme.bounded.advection;

import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepTooLong;

/** Moves the cell means of saturation on one mesh, keeping them within their physical bounds. */
public interface MeanTransport extends AutoCloseable {
    /**
     * Works out what crosses each face and source term during a step.
     *
     * @throws StepTooLong if a shorter step may succeed
     */
    WettingTransfer move(State now, Flow flow, double step);

    /** Returns what {@link SaturationStage#longestLaggedStep} does. */
    default double longestLaggedStep() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    default void close() {}
}
