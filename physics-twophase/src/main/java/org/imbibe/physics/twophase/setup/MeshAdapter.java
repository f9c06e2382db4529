package org.imbibe.physics.twophase.setup;

import java.util.Optional;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.SourceTerms;

/** Adapts the mesh to a state, and carries the rock and the fluids onto it. It remembers nothing between calls. */
public interface MeshAdapter {
    /**
     * Adapts the mesh. All processes call this together.
     *
     * @param terms those that inject something new count as fronts, though no saturation shows them yet
     * @param step the length of the coming step
     * @param steps how many have been taken
     * @param halvings by which both level limits are raised, as the first mesh is in a convergence study
     * @return nothing if the mesh stays as it is
     */
    Optional<MeshState> adapt(
            MeshState situation, SensorReadings readings, SourceTerms terms, double step, int steps, int halvings);
}
