package org.imbibe.launcher.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.text.Numbers;

/** A field that refuses a value outside its parameter's range, and notes an unlikely one, wherever it is evaluated. */
final class CheckedField implements Field {
    static final List<String> SPACE_AND_TIME = List.of("x", "y", "z", "t");

    private final Field field;
    private final ParameterRange range;
    private final List<String> variables;
    private final Quantity quantity;
    private final Entry entry;
    private final double lowest;
    private final double highest;
    private final Plausibility plausibility;
    private final Plausibility.Limits likely;
    private volatile boolean noted;

    CheckedField(Field field, Declaration declaration, Quantity quantity, Entry entry, Plausibility plausibility) {
        this.plausibility = plausibility;
        this.likely = SPACE_AND_TIME.containsAll(List.of(declaration.parameter().variables()))
                ? plausibility.likely(declaration)
                : Plausibility.ANY;
        this.field = field;
        this.range = declaration.range();
        this.variables = List.of(declaration.parameter().variables());
        this.quantity = quantity;
        this.entry = entry;
        // The curve of a law may be infinite at an end, where the host regularizes it.
        double limit = SPACE_AND_TIME.containsAll(variables) ? Double.MAX_VALUE : Double.POSITIVE_INFINITY;
        this.lowest = Math.max(range.min(), Double.isFinite(range.above()) ? Math.nextUp(range.above()) : -limit);
        this.highest = Math.min(range.max(), Double.isFinite(range.below()) ? Math.nextDown(range.below()) : limit);
    }

    @Override
    public double at(double x, double y, double z, double t) {
        double value = field.at(x, y, z, t);
        if (!(value >= lowest && value <= highest)) {
            String expected = Double.isFinite(value) ? range.describe() : "a finite number";
            throw new InputException(entry.describe("must be " + expected + ", but is "
                    + (Numbers.brief(value) + " " + quantity.symbol()).strip() + position(x, y, z, t)
                    + range.advice(value, quantity)));
        }
        if (!likely.contain(value) && !noted) {
            noted = true;
            plausibility.note(entry, quantity, likely, value, position(x, y, z, t));
        }
        return value;
    }

    private String position(double... arguments) {
        List<String> position = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            position.add(variables.get(i) + " = " + Numbers.brief(arguments[i]));
        }
        return " at " + String.join(", ", position);
    }

    @Override
    public boolean dependsOn(int variable) {
        return field.dependsOn(variable);
    }

    @Override
    public double[] jumps() {
        return field.jumps();
    }

    @Override
    public boolean cellwise() {
        return field.cellwise();
    }

    @Override
    public boolean stepwise() {
        return field.stepwise();
    }

    @Override
    public Optional<Field> derivative(int variable) {
        return field.derivative(variable);
    }
}
