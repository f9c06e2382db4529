package org.imbibe.physics.twophase.model;

import jakarta.inject.Inject;
import org.imbibe.api.Configurable;
import org.imbibe.api.Field;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.jspecify.annotations.Nullable;

/** A part of the boundary that fluid may cross. */
public final class Boundary implements Configurable {
    @Parameter("A condition at the centres of boundary faces. Without it, the name is a side or a physical name.")
    @Nullable
    Field where;

    @Parameter(value = "Wetting pressure outside.", unit = Quantity.PRESSURE)
    @Nullable
    Field pressure;

    @Parameter(value = "Non-wetting pressure outside.", unit = Quantity.PRESSURE)
    @Nullable
    Field nonwettingPressure;

    @Parameter(
            value = "Wetting saturation outside a pressure boundary. Without it, fluid leaves freely.",
            min = 0,
            max = 1)
    @Nullable
    Field saturation;

    @Parameter(value = "Total Darcy flux into the domain.", unit = Quantity.VELOCITY)
    @Nullable
    Field inflow;

    @Parameter(value = "The wetting share of a positive inflow.", min = 0, max = 1)
    Field wettingFraction = Field.constant(1);

    @Inject
    @Nullable
    GivenKeys given;

    /** Makes a boundary that is held at a wetting pressure, and at a saturation if one is given. */
    public static Boundary held(Field pressure, @Nullable Field saturation) {
        Boundary boundary = new Boundary();
        boundary.pressure = pressure;
        boundary.saturation = saturation;
        return boundary;
    }

    @Override
    public void prepare() {
        if (pressure != null && nonwettingPressure != null) {
            throw new InputException("nonwetting-pressure", "a boundary takes the pressure of one phase only");
        }
        if (inflow != null && heldPressure() != null) {
            throw new InputException("inflow", "a boundary takes either a pressure or an inflow, not both");
        }
        if (saturation != null && heldPressure() == null) {
            throw new InputException(
                    "saturation",
                    "a saturation needs a pressure on the same boundary; with an inflow, set wetting-fraction");
        }
        if (inflow == null
                && (given != null && given.has("wetting-fraction") || !wettingFraction.equals(Field.constant(1)))) {
            throw new InputException(
                    "wetting-fraction",
                    "this belongs to an inflow. With a pressure, the boundary's key saturation says what enters: 1 lets in the wetting phase alone");
        }
    }

    /** Returns the pressure of whichever phase is given, or null if this is no pressure boundary. */
    public @Nullable Field heldPressure() {
        return pressure != null ? pressure : nonwettingPressure;
    }

    /** Returns whether fluid may cross. A boundary with only a condition closes a part of another. */
    public boolean open() {
        return inflow != null || heldPressure() != null;
    }

    /** Returns the condition that picks the faces, or null if the name does. */
    public @Nullable Field where() {
        return where;
    }

    /** Returns the non-wetting pressure outside, if that is the one held. */
    public @Nullable Field nonwettingPressure() {
        return nonwettingPressure;
    }

    /** Returns the wetting saturation outside, if one is held. */
    public @Nullable Field saturation() {
        return saturation;
    }

    /** Returns the total Darcy flux into the domain, if one is given. */
    public @Nullable Field inflow() {
        return inflow;
    }

    /** Returns the wetting share of a positive inflow. */
    public Field wettingFraction() {
        return wettingFraction;
    }
}
