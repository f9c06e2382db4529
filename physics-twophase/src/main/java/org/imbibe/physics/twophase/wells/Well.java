package org.imbibe.physics.twophase.wells;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.imbibe.api.Configurable;
import org.imbibe.api.Field;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.jspecify.annotations.Nullable;

/** A well: vertical through all layers, or completed in cells that the case names. */
public final class Well implements Configurable {
    @Parameter(value = "The x and y of a vertical well through all layers.", unit = Quantity.LENGTH)
    double @Nullable [] position;

    @Parameter(
            value = "The cells that the well is open to, from heel to toe, in place of a position.",
            key = "connection")
    Map<String, WellConnection> connections = Map.of();

    @Parameter(value = "The rate at reservoir conditions; positive injects.", unit = Quantity.VOLUME_RATE)
    @Nullable
    Field rate;

    @Parameter(value = "The bottom-hole pressure, at the top connection.", unit = Quantity.PRESSURE)
    @Nullable
    Field pressure;

    @Parameter("Bounds on the rates and the pressure. The tightest holds.")
    @Nullable
    WellLimits limit;

    @Parameter(value = "The radius of the bore.", unit = Quantity.LENGTH, above = 0)
    double radius = 0.1;

    @Parameter("The skin factor.")
    double skin;

    @Parameter(value = "The wetting share of what is injected.", min = 0, max = 1)
    Field wettingFraction = Field.constant(1);

    @Parameter("Which way fluid may flow. With auto, the sign of the rate or of the drawdown decides.")
    Type type = Type.AUTO;

    @Parameter(value = "In place of a type: 1 while the well injects, and 0 while it produces.", min = 0, max = 1)
    @Nullable
    Field injects;

    @Parameter(value = "Zero while the well is shut.", min = 0, max = 1)
    @Nullable
    Field open;

    @Parameter("Whether connections may flow against the well, from one layer into another.")
    boolean crossflow;

    @Parameter(
            value = "The depth, -z, of the bottom-hole pressure, if not that of the top connection.",
            unit = Quantity.LENGTH)
    @Nullable
    Double referenceDepth;

    @Inject
    private GivenKeys given;

    @Inject
    private Notes notes;

    /** Which way a well may flow. */
    public enum Type {
        AUTO,
        INJECTOR,
        PRODUCER
    }

    @Override
    public void prepare() {
        if ((position == null) == connections.isEmpty()) {
            throw new InputException(
                    "position",
                    position == null
                            ? "is required, unless the well has connections"
                            : "a well takes either a position or connections");
        }
        if (position != null && position.length != 2) {
            throw new InputException("position", "expected two coordinates, x and y, but found " + position.length);
        }
        if (rate != null && pressure != null) {
            throw new InputException(
                    "pressure",
                    "a well takes either a rate or a pressure; to bound the pressure of a well on rate, set limit.pressure");
        }
        if (pressure != null && limit != null && limit.pressure != null) {
            throw new InputException("limit.pressure", "the well has a pressure already, which acts as its limit");
        }
        if (injects != null && type != Type.AUTO) {
            throw new InputException("injects", "a well takes either a type or this key");
        }
        if (rate == null && pressure == null && limit == null) {
            throw new InputException("position", "a well takes either a rate or a pressure, or limits");
        }
        if (rate == null && pressure == null && injects == null && type == Type.AUTO) {
            throw new InputException("type", "a well with limits alone must be an injector or a producer");
        }
        if (given.has("wetting-fraction")
                && (type == Type.PRODUCER || rate instanceof Field.Constant fixed && fixed.value() < 0)) {
            notes.add("wetting-fraction", "has no effect, since a producer takes the fluid that flows there");
        }
    }

    /** Returns the fields that control the well. */
    public List<Field> controls() {
        return Stream.of(
                        Stream.of(rate, pressure, wettingFraction, injects, open),
                        Stream.ofNullable(limit).flatMap(WellLimits::fields),
                        connections.values().stream().map(connection -> connection.multiplier))
                .<Field>flatMap(fields -> fields)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Reads the controls of the well of a name, at its reference point. */
    public WellControl control(String name, double[] point, double time) {
        WellLimits limits = limit != null ? limit : new WellLimits();
        Reader at = (field, unset) -> field == null ? unset : field.at(point[0], point[1], point[2], time);
        int direction = injects != null
                ? at.read(injects, 0) != 0 ? 1 : -1
                : type == Type.INJECTOR ? 1 : type == Type.PRODUCER ? -1 : 0;
        double signed = at.read(rate, Double.NaN);
        if (signed * direction < 0) {
            throw new InputException(
                    "well." + name + ".rate",
                    "well " + name + " is "
                            + (signed < 0
                                    ? "an injector, but its rate is negative"
                                    : "a producer, but its rate is positive")
                            + " at t = " + time + " s; a positive rate injects");
        }
        double bound = at.read(pressure != null ? pressure : limits.pressure, Double.NaN);
        return new WellControl(
                at.read(open, 1) != 0,
                direction != 0 || rate == null ? direction : signed > 0 ? 1 : -1,
                at.read(wettingFraction, 1),
                Math.abs(bound) < WellLimits.NO_PRESSURE ? bound : Double.NaN,
                rate == null ? Double.POSITIVE_INFINITY : Math.abs(signed),
                at.limit(limits.wettingRate),
                at.limit(limits.nonwettingRate),
                at.limit(limits.liquidRate),
                at.limit(limits.reservoirRate),
                at.read(limits.voidage, 0) != 0);
    }

    /** Returns x and y of a vertical well. */
    public double[] position() {
        return Objects.requireNonNull(position);
    }

    /** Returns the connections by their names; none if the well has a position. */
    public Map<String, WellConnection> connections() {
        return connections;
    }

    /** Returns the radius of the bore. */
    public double radius() {
        return radius;
    }

    /** Returns the skin factor. */
    public double skin() {
        return skin;
    }

    /** Returns whether connections may flow against the well. */
    public boolean crossflow() {
        return crossflow;
    }

    /** Returns the depth of the bottom-hole pressure, if the case gives one. */
    public @Nullable Double referenceDepth() {
        return referenceDepth;
    }

    private interface Reader {
        double read(@Nullable Field field, double unset);

        default double limit(@Nullable Field field) {
            double value = read(field, WellLimits.NONE);
            return value < WellLimits.NONE ? value : Double.POSITIVE_INFINITY;
        }
    }
}
