package org.imbibe.physics.twophase.model;

import jakarta.inject.Inject;
import java.util.Objects;
import java.util.stream.Stream;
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

    @Parameter(value = "The wetting share of a positive inflow or rate.", min = 0, max = 1)
    Field wettingFraction = Field.constant(1);

    @Parameter(
            value = "The rate into the rock through the whole boundary, which has one pressure.",
            unit = Quantity.VOLUME_RATE)
    @Nullable
    Field rate;

    @Parameter(value = "The wetting phase's part of such a rate.", unit = Quantity.VOLUME_RATE, min = 0)
    @Nullable
    Field wettingRate;

    @Parameter(value = "The non-wetting phase's part of such a rate.", unit = Quantity.VOLUME_RATE, min = 0)
    @Nullable
    Field nonwettingRate;

    @Parameter(
            value = "Capillary pressure outside. It makes a laboratory outlet, by which nothing comes back.",
            unit = Quantity.PRESSURE)
    @Nullable
    Field capillaryPressure;

    private boolean immersed;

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

    /** Makes an outlet into a bath of one phase, which may also enter. */
    public static Boundary bath(Field pressure, boolean wetting) {
        Boundary boundary = held(pressure, null);
        boundary.capillaryPressure = Field.constant(0);
        boundary.wettingFraction = Field.constant(wetting ? 1 : 0);
        boundary.immersed = true;
        return boundary;
    }

    /** Returns this boundary with its rate, if it has one, as an even inflow over an area. */
    Boundary over(double area) {
        if (rate == null) {
            return this;
        }
        Boundary spread = new Boundary();
        spread.where = where;
        spread.rate = rate;
        spread.inflow = new CombinedField(rate, Field.constant(area), (a, b) -> a / b);
        spread.wettingFraction = wettingFraction;
        return spread;
    }

    @Override
    public void prepare() {
        boolean hasFraction =
                given != null && given.has("wetting-fraction") || !wettingFraction.equals(Field.constant(1));
        String rateKey = wettingRate != null ? "wetting-rate" : nonwettingRate != null ? "nonwetting-rate" : "rate";
        if (wettingRate != null || nonwettingRate != null) {
            if (rate != null || hasFraction) {
                throw new InputException(
                        rateKey, "give either rate with wetting-fraction, or wetting-rate and nonwetting-rate");
            }
            Field wetting = Objects.requireNonNullElse(wettingRate, Field.constant(0));
            Field other = Objects.requireNonNullElse(nonwettingRate, Field.constant(0));
            rate = new CombinedField(wetting, other, Double::sum);
            wettingFraction = new CombinedField(wetting, other, (a, b) -> a > 0 ? a / (a + b) : 0);
        }
        if (rate != null && (inflow != null || heldPressure() != null)) {
            throw new InputException(rateKey, "a boundary takes only one of a rate, an inflow and a pressure");
        }
        if (Stream.of(rate, wettingRate, nonwettingRate).anyMatch(CombinedField::variesInSpace)) {
            throw new InputException(
                    rateKey,
                    "this is the rate of the whole boundary, so it can depend on t alone; inflow takes a profile");
        }
        if (capillaryPressure != null && (heldPressure() == null || saturation != null)) {
            throw new InputException(
                    "capillary-pressure",
                    "a laboratory outlet needs a pressure on the same boundary, and takes no saturation");
        }
        if (pressure != null && nonwettingPressure != null) {
            throw new InputException("nonwetting-pressure", "a boundary takes the pressure of one phase only");
        }
        if (inflow != null && heldPressure() != null) {
            throw new InputException("inflow", "a boundary takes either a pressure or an inflow, not both");
        }
        if (saturation != null && heldPressure() == null) {
            throw new InputException(
                    "saturation",
                    "a saturation needs a pressure on the same boundary; with an inflow or a rate, set wetting-fraction");
        }
        if (inflow == null && rate == null && hasFraction) {
            throw new InputException(
                    "wetting-fraction",
                    "this belongs to an inflow or a rate. With a pressure, the boundary's key saturation says what enters: 1 lets in the wetting phase alone");
        }
    }

    /** Returns the pressure of whichever phase is given, or null if this is no pressure boundary. */
    public @Nullable Field heldPressure() {
        return pressure != null ? pressure : nonwettingPressure;
    }

    /** Returns whether fluid may cross. A boundary with only a condition closes a part of another. */
    public boolean open() {
        return inflow != null || rate != null || heldPressure() != null;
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

    /** Returns the total Darcy flux into the domain, if one is given; for a {@link #rate}, its mean over the boundary. */
    public @Nullable Field inflow() {
        return inflow;
    }

    /** Returns the volume rate into the rock through the whole boundary, if one is given. */
    public @Nullable Field rate() {
        return rate;
    }

    /** Returns the capillary pressure outside a laboratory outlet, or null if this is none. */
    public @Nullable Field capillaryPressure() {
        return capillaryPressure;
    }

    /** Returns whether this is an outlet into a {@link #bath}, whose phase {@link #wettingFraction} gives. */
    public boolean immersed() {
        return immersed;
    }

    /** Returns the wetting share of what enters by an inflow, by a rate or from a bath. */
    public Field wettingFraction() {
        return wettingFraction;
    }
}
