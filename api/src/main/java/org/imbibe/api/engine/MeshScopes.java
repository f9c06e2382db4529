package org.imbibe.api.engine;

import java.util.Map;
import org.imbibe.api.Components;

/** Wires the pieces of one run, mesh after mesh. */
public interface MeshScopes {
    /**
     * Starts on a mesh.
     *
     * @param model the parts of the model by their types, which are the same types at each call
     */
    Components open(Map<Class<?>, Object> model);
}
