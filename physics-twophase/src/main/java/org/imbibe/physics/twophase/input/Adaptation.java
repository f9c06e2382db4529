package org.imbibe.physics.twophase.input;

import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.sensor.Marking;
import org.jspecify.annotations.Nullable;

/** The limits within which the mesh adapts. */
public final class Adaptation implements Configurable {
    @Parameter(value = "The coarsest level.", min = 0)
    public int minLevel;

    @Parameter(value = "The finest level; by default mesh.level, or 2 if that is 0.", min = 0, max = 18)
    public @Nullable Integer maxLevel;

    @Parameter(value = "Refinement stops at this many cells.", min = 1)
    public @Nullable Long maxCells;

    @Parameter(value = "How indicators become marks.", plugin = "threshold")
    public Marking marking;

    @Parameter(value = "Layers of cells that are refined around those a front can reach.", min = 0, max = 100)
    public int buffer = 1;

    @Parameter(
            value = "The mesh is adapted once in this many steps, and sooner if a front would leave the finest cells.",
            min = 1)
    public int interval = 8;

    @Parameter(
            value = "Cells are not merged if their porosities or permeabilities differ by more than this factor.",
            min = 1)
    public double rockContrast = 1.001;

    @Parameter(
            value =
                    "Cells are not merged if their saturations differ by more than this times the square root of the finest cells' size over the domain's.",
            min = 0)
    public double saturationContrast = 0.1;

    @Override
    public void prepare() {
        if (maxLevel != null && maxLevel < minLevel) {
            throw new InputException("max-level", maxLevel + " is below adapt.min-level, which is " + minLevel);
        }
    }

    /** Returns how many times a mesh that starts at the given level may need adapting to the initial state. */
    public int initialPasses(int start) {
        return Math.max(finest(start) - start, start - minLevel);
    }

    /** Returns the finest level of a mesh that starts at the given one. */
    public int finest(int start) {
        return maxLevel != null ? maxLevel : Math.max(minLevel, start > 0 ? start : 2);
    }
}
