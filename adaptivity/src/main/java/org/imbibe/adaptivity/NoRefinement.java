package org.imbibe.adaptivity;

import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.RefinementCriterion;

/** Leaves the mesh alone. */
@Plugin(name = "none", description = "The mesh stays as it starts.")
public final class NoRefinement implements RefinementCriterion {
    @Override
    public double indicator(CellState cell) {
        return 0;
    }

    @Override
    public boolean adapts() {
        return false;
    }
}
