package org.imbibe.launcher.binding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.imbibe.api.Field;
import org.imbibe.api.engine.LawFamily;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** Stands for a value within a law that differs from cell to cell: a number that is a field, or whatever holds one. */
final class Varying implements LawFamily {
    /** Gives a number for a cell. */
    interface Source {
        double at(double x, double y, double z, Rock rock);
    }

    private record Leaf(Source source, boolean whole) {}

    private final List<Leaf> leaves;
    private final Function<double[], @Nullable Object> factory;
    private @Nullable Object standIn;

    private Varying(List<Leaf> leaves, Function<double[], @Nullable Object> factory) {
        this.leaves = leaves;
        this.factory = factory;
    }

    /** Makes one number, and says how it becomes the value of its parameter. */
    static Varying number(Source source, boolean whole, DoubleFunction<@Nullable Object> value) {
        return new Varying(List.of(new Leaf(source, whole)), numbers -> value.apply(numbers[0]));
    }

    /** Makes a value that is assembled from parts, of which some vary. */
    static Varying of(List<@Nullable Object> parts, Function<List<@Nullable Object>, Object> assemble) {
        List<Leaf> leaves = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof Varying varying) {
                leaves.addAll(varying.leaves);
            }
        }
        Function<double[], @Nullable Object> factory = numbers -> assemble.apply(resolve(parts, numbers));
        if (!leaves.stream().allMatch(Leaf::whole)) {
            return new Varying(leaves, factory);
        }
        // Whole numbers take few values, and a table should be read once however many laws wrap it.
        Map<List<Double>, @Nullable Object> made = new HashMap<>();
        return new Varying(
                leaves,
                numbers -> made.computeIfAbsent(
                        Arrays.stream(numbers).boxed().toList(), unused -> factory.apply(numbers)));
    }

    private static List<@Nullable Object> resolve(List<@Nullable Object> parts, double[] numbers) {
        List<@Nullable Object> values = new ArrayList<>(parts);
        int next = 0;
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) instanceof Varying varying) {
                values.set(i, varying.factory.apply(Arrays.copyOfRange(numbers, next, next + varying.size())));
                next += varying.size();
            }
        }
        return values;
    }

    /** Returns the one object that holds this family and is of the slot's type, so that a parameter can take it. */
    Object as(Class<?> slot) {
        if (standIn == null) {
            standIn = slot == Field.class
                    ? new RockField(this)
                    : slot == RelativePermeability.class ? new RelpermFamily(this) : new CapillaryFamily(this);
        }
        return standIn;
    }

    @Override
    public int size() {
        return leaves.size();
    }

    @Override
    public double number(int index, double x, double y, double z, Rock rock) {
        return leaves.get(index).source.at(x, y, z, rock);
    }

    @Override
    public Law member(double[] numbers) {
        return (Law) Objects.requireNonNull(factory.apply(numbers));
    }

    private static IllegalStateException noCurves() {
        return new IllegalStateException("a law whose numbers are fields has curves only in a cell");
    }

    private record RockField(LawFamily family) implements Field, LawFamily.Holder {
        @Override
        public double at(double x, double y, double z, double t) {
            throw new IllegalStateException("a field that reads the rock has a value only in a cell");
        }
    }

    private record RelpermFamily(LawFamily family) implements RelativePermeability, LawFamily.Holder {
        @Override
        public double wetting(double se, Rock rock) {
            throw noCurves();
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            throw noCurves();
        }
    }

    private record CapillaryFamily(LawFamily family) implements CapillaryPressure, LawFamily.Holder {
        @Override
        public double pressure(double se, Rock rock) {
            throw noCurves();
        }
    }
}
