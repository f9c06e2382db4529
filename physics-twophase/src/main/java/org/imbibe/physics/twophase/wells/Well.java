package org.imbibe.physics.twophase.wells;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.imbibe.api.Configurable;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.jspecify.annotations.Nullable;

/** A vertical well through all layers. */
public final class Well implements Configurable {
    @Parameter(value = "The x and y of the well.", unit = Quantity.LENGTH)
    double[] position;

    @Parameter(value = "The rate at reservoir conditions; positive injects.", unit = Quantity.VOLUME_RATE)
    @Nullable
    Field rate;

    @Parameter(value = "The bottom-hole pressure, at the top connection.", unit = Quantity.PRESSURE)
    @Nullable
    Field pressure;

    @Parameter(value = "The radius of the bore.", unit = Quantity.LENGTH, above = 0)
    double radius = 0.1;

    @Parameter("The skin factor.")
    double skin;

    @Parameter(value = "The wetting share of what is injected.", min = 0, max = 1)
    Field wettingFraction = Field.constant(1);

    @Parameter("Which way fluid may flow. With auto, the sign of the rate or of the drawdown decides.")
    Type type = Type.AUTO;

    /** Returns the fields that control the well. */
    public List<Field> controls() {
        return Stream.of(rate, pressure, wettingFraction)
                .filter(Objects::nonNull)
                .toList();
    }

    public double[] position() {
        return position;
    }

    public @Nullable Field rate() {
        return rate;
    }

    public @Nullable Field pressure() {
        return pressure;
    }

    public double radius() {
        return radius;
    }

    public double skin() {
        return skin;
    }

    public Field wettingFraction() {
        return wettingFraction;
    }

    public Type type() {
        return type;
    }

    /** Which way a well may flow. */
    public enum Type {
        AUTO,
        INJECTOR,
        PRODUCER
    }

    @Override
    public void prepare() {
        if (position.length != 2) {
            throw new InputException("position", "expected two coordinates, x and y, but found " + position.length);
        }
        if ((rate == null) == (pressure == null)) {
            throw new InputException(
                    rate == null ? "position" : "pressure", "a well takes either a rate or a pressure");
        }
    }
}
