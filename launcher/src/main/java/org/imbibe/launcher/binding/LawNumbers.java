package org.imbibe.launcher.binding;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.LawFormula;
import org.imbibe.api.law.Rock;
import org.imbibe.launcher.formula.Formula;
import org.imbibe.launcher.formula.RockVariables;
import org.imbibe.launcher.formula.SaturationFormula;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads the numbers and formulas of laws, which may differ from cell to cell. */
final class LawNumbers {
    private static final List<String> SPACE = List.of("x", "y", "z");
    private static final Set<Class<?>> WHOLE = Set.of(int.class, Integer.class, long.class, Long.class);

    private final Map<String, ToDoubleFunction<Rock>> ofRock;
    private final Map<String, ToDoubleFunction<Rock>> ofRockAndFlow;

    /** A value, and its text in SI units. */
    record Read(Object value, String text) {}

    LawNumbers(CaseKeys keys) {
        List<String> properties = keys.wordsAfter("rock.property");
        ofRock = RockVariables.ofRock(properties);
        ofRockAndFlow = RockVariables.ofRockAndFlow(properties);
    }

    /** Returns whether a parameter of a law can be a field. */
    static boolean takesField(Declaration declaration) {
        Class<?> type = declaration.type();
        return type == double.class || type == Double.class || type == LawFormula.class || WHOLE.contains(type);
    }

    /**
     * Reads a value that is no field plugin.
     *
     * @param plugins the names of those, for the message on a misspelling
     * @return null if it is a plain number, or the word that unsets the parameter
     */
    @Nullable
    Read read(Entry entry, Declaration declaration, Quantity quantity, Set<String> plugins) {
        String text = entry.value();
        if (text.equalsIgnoreCase(declaration.parameter().unset())) {
            return null;
        }
        if (declaration.type() == LawFormula.class) {
            return formula(entry, declaration, quantity, plugins);
        }
        boolean auto = WHOLE.contains(declaration.type()) && text.equalsIgnoreCase("auto");
        Values.CellExpression number = Values.cellFormula(auto ? "type" : text, quantity, SPACE, ofRock, plugins);
        return number.formula().isConstant()
                ? null
                : new Read(
                        varying(number.formula()::at, entry, declaration, quantity, false),
                        auto ? "auto" : number.text());
    }

    /** Reads a residual saturation, which is a field that may read the rock too. Returns null if it does not. */
    @Nullable
    Read residual(Entry entry, Declaration declaration, Set<String> plugins) {
        Read read = declaration.key().startsWith("residual.")
                        && !parses(entry.value(), Quantity.NUMBER, CheckedField.SPACE_AND_TIME, Map.of())
                ? read(entry, declaration, Quantity.NUMBER, plugins)
                : null;
        return read != null && read.value instanceof Varying number
                ? new Read(number.as(Field.class), read.text)
                : null;
    }

    private Read formula(Entry entry, Declaration declaration, Quantity quantity, Set<String> plugins) {
        Values.CellExpression curve;
        try {
            curve = Values.cellFormula(entry.value(), quantity, SaturationFormula.VARIABLES, ofRockAndFlow, List.of());
        } catch (InputException notACurve) {
            // It may be a field instead. If it is neither, the names of a curve are the better advice.
            List<String> both = Stream.concat(SPACE.stream(), Stream.of("s")).toList();
            if (!parses(entry.value(), quantity, SPACE, ofRock)) {
                throw parses(entry.value().replaceAll("(?i)\\b(se|p|v)\\b", "s"), quantity, both, ofRock)
                        ? new InputException(
                                "a formula in the saturation or the flow cannot read x, y or z; put that part into a rock.property.NAME, and use the name")
                        : notACurve;
            }
            Values.CellExpression number = Values.cellFormula(entry.value(), quantity, SPACE, ofRock, plugins);
            return new Read(varying(number.formula()::at, entry, declaration, quantity, false), number.text());
        }
        Formula formula = curve.formula();
        if (formula.isConstant()) {
            declaration.range().check(formula.at(0, 0, 0, 0), quantity);
        }
        return new Read(new SaturationFormula(formula), curve.text());
    }

    private static boolean parses(
            String text, Quantity quantity, List<String> variables, Map<String, ToDoubleFunction<Rock>> ofCell) {
        try {
            Values.cellFormula(text, quantity, variables, ofCell, List.of());
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Takes the numbers from a field plugin, which may leave an optional one unset by giving NaN. */
    static Varying of(Field field, Entry entry, Declaration declaration, Quantity quantity) {
        if (field.jumps().length > 0) {
            throw new InputException("the numbers of a law can vary in space, but not in time");
        }
        return varying((x, y, z, rock) -> field.at(x, y, z, 0), entry, declaration, quantity, declaration.nullable());
    }

    private static Varying varying(
            Varying.Source source, Entry entry, Declaration declaration, Quantity quantity, boolean optional) {
        ParameterRange range = declaration.range();
        Class<?> type = declaration.type();
        boolean whole = WHOLE.contains(type);
        Varying.Source checked = (x, y, z, rock) -> {
            double value = source.at(x, y, z, rock);
            boolean integral = !whole || value == (int) value;
            if (Double.isFinite(value) ? integral && range.contains(value) : optional && Double.isNaN(value)) {
                return value;
            }
            String expected =
                    !Double.isFinite(value) ? "a finite number" : integral ? range.describe() : "a whole number";
            throw new InputException(entry.describe("must be " + expected + ", but is "
                    + (Numbers.brief(value) + " " + quantity.symbol()).strip() + " at x = " + Numbers.brief(x)
                    + ", y = "
                    + Numbers.brief(y) + ", z = " + Numbers.brief(z) + range.advice(value, quantity)));
        };
        return Varying.number(checked, whole, value -> convert(value, type));
    }

    private static @Nullable Object convert(double value, Class<?> type) {
        if (Double.isNaN(value)) {
            return null;
        } else if (type == LawFormula.class) {
            return (LawFormula) (se, rock) -> value;
        } else if (type == int.class || type == Integer.class) {
            return (int) value;
        } else if (type == long.class || type == Long.class) {
            return (long) value;
        }
        return value;
    }
}
