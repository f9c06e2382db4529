package org.imbibe.readers.fields;

import java.util.Optional;
import org.imbibe.api.Domain;

/** A box mesh of unit cells. */
record Cube(int... counts) implements Domain {
    @Override
    public int dimension() {
        return counts.length;
    }

    @Override
    public double low(int axis) {
        return 0;
    }

    @Override
    public double high(int axis) {
        return counts[axis];
    }

    @Override
    public Optional<int[]> cells() {
        return Optional.of(counts);
    }
}
