package org.imbibe.physics.twophase.wells;

import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.jspecify.annotations.Nullable;

/** Bounds on a well's rates, which are positive whichever way it flows, and on its pressure. */
public final class WellLimits {
    /** A limit from this value up is none, so that a schedule can lift one. Cases write 1e20, in any unit. */
    static final double NONE = 1e6;

    static final double NO_PRESSURE = 1e15;

    @Parameter(value = "The most of the wetting phase, at the surface.", unit = Quantity.VOLUME_RATE, min = 0)
    @Nullable
    Field wettingRate;

    @Parameter(value = "The most of the non-wetting phase, at the surface.", unit = Quantity.VOLUME_RATE, min = 0)
    @Nullable
    Field nonwettingRate;

    @Parameter(value = "The most of both phases together, at the surface.", unit = Quantity.VOLUME_RATE, min = 0)
    @Nullable
    Field liquidRate;

    @Parameter(value = "The most of both phases together, at the mean pressure.", unit = Quantity.VOLUME_RATE, min = 0)
    @Nullable
    Field reservoirRate;

    @Parameter(value = "The least pressure of a producer, or the greatest of an injector.", unit = Quantity.PRESSURE)
    @Nullable
    Field pressure;

    @Parameter(
            value = "While 1, the two phases' rates bound only their joint volume at the mean pressure.",
            min = 0,
            max = 1)
    @Nullable
    Field voidage;

    /** Leaves the numbers to a case. */
    public WellLimits() {}

    Stream<@Nullable Field> fields() {
        return Stream.of(wettingRate, nonwettingRate, liquidRate, reservoirRate, pressure, voidage);
    }
}
