package org.imbibe.physics.twophase.wells;

import org.imbibe.api.Configurable;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.jspecify.annotations.Nullable;

/** Where a well is open to one cell of the mesh before refinement. Only the case sets these fields. */
public final class WellConnection implements Configurable {
    @Parameter(value = "The cell's i, j and k, counted from 1, with k from the top.", min = 1)
    public int[] cell;

    @Parameter("Whether the bore runs along i, j or k.")
    public Direction direction = Direction.Z;

    @Parameter(value = "The well index, if not Peaceman's.", unit = Quantity.VOLUME, min = 0)
    public @Nullable Double factor;

    @Parameter(value = "Permeability times length, if not the cell's.", unit = Quantity.VOLUME, min = 0)
    public @Nullable Double kh;

    @Parameter(value = "The cell's equivalent radius, if not Peaceman's.", unit = Quantity.LENGTH, above = 0)
    public @Nullable Double equivalentRadius;

    @Parameter(value = "The radius of the bore, if not the well's.", unit = Quantity.LENGTH, above = 0)
    public @Nullable Double radius;

    @Parameter("The skin factor, if not the well's.")
    public @Nullable Double skin;

    @Parameter(value = "A factor on the well index. Zero shuts the connection.", min = 0)
    public Field multiplier = Field.constant(1);

    /** An axis of the cell. */
    public enum Direction {
        X,
        Y,
        Z
    }

    @Override
    public void prepare() {
        if (cell.length != 2 && cell.length != 3) {
            throw new InputException("cell", "expected i, j and k, but found " + cell.length + " numbers");
        }
    }
}
