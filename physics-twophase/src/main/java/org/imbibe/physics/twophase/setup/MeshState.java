package org.imbibe.physics.twophase.setup;

import org.imbibe.physics.twophase.model.State;

/** A state with the model that it lives on. */
public record MeshState(MeshModel model, State state) {
    public MeshState {
        model.materials().observe(state.pressure());
    }
}
