package org.imbibe.api.sensor;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.Configurable;

/** What stabilizers and refinement criteria share. They are called for each cell, and must not allocate. */
public interface Sensor extends Configurable {
    /** {@return the entropy whose residual the host should compute, if any} */
    default Optional<Entropy> entropy() {
        return Optional.empty();
    }

    /** {@return fields to add to the results, by names in lower case with underscores} */
    default Map<String, ToDoubleFunction<CellState>> published() {
        return Map.of();
    }
}
