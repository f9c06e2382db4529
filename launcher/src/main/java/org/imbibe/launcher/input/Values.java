package org.imbibe.launcher.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.formula.Formula;
import org.imbibe.launcher.text.Numbers;

/** Reads numbers, lists and formulas with their units. Each method throws {@link InputException} on a fault. */
public final class Values {
    private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");

    private Values() {}

    /**
     * A value in SI units.
     *
     * @param text gives the same field when it is read again
     */
    public record Expression(Field field, String text) {}

    /** Reads a formula and its trailing unit. */
    public static Expression formula(
            String text, Quantity quantity, List<String> variables, Collection<String> others) {
        Formula.Parsed parsed = Formula.parse(plain(text), variables, others);
        if (parsed.rest().startsWith(",")) {
            throw new InputException(
                    "expected one value; decimals take a point, not a comma, and thousands take no separator");
        }
        double factor = factor(parsed.rest(), quantity, 1);
        Field field = parsed.formula().times(factor);
        if (field instanceof Field.Constant constant) {
            return new Expression(field, Numbers.exact(finite(constant.value())));
        }
        return new Expression(
                field, factor == 1 ? parsed.source() : "(" + parsed.source() + ") * " + Numbers.exact(factor));
    }

    /** Reads one number, which may be a formula without variables. */
    public static double number(String text, Quantity quantity, Collection<String> others) {
        return formula(text, quantity, List.of(), others).field().at(0, 0, 0, 0);
    }

    /** Reads a list, whose last unit applies to every item that has none. */
    public static double[] numbers(String text, Quantity quantity) {
        if (text.indexOf(';') >= 0) {
            throw new InputException("items take commas between them, not semicolons, and decimals take a point");
        }
        List<String> items = items(plain(text));
        if (text.indexOf('(') < 0
                && text.indexOf('.') < 0
                && text.contains(", ")
                && TIGHT_COMMA.matcher(text).find()) {
            throw new InputException(
                    "a comma between digits may be a decimal comma; write decimals with a point, and a space after the comma between items");
        }
        double[] values = new double[items.size()];
        double trailing = 1;
        for (int i = values.length - 1; i >= 0; i--) {
            Formula.Parsed item = Formula.parse(items.get(i), List.of(), List.of());
            if (!item.rest().isEmpty()
                    && Character.isDigit(item.rest().charAt(0))
                    && !item.rest().startsWith("1/")) {
                throw new InputException("items take commas between them");
            }
            double factor = factor(item.rest(), quantity, trailing);
            if (i == values.length - 1) {
                trailing = factor;
            }
            values[i] = finite(item.formula().at(0, 0, 0, 0) * factor);
        }
        return values;
    }

    /** Splits a text at the commas that no parentheses enclose. */
    public static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(text.substring(start).strip());
        return items;
    }

    private static double factor(String unit, Quantity quantity, double otherwise) {
        return unit.isEmpty() ? otherwise : Units.parse(unit, quantity).factor();
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("the value is not a finite number");
        }
        return value;
    }

    /** Text pasted from a paper has typographic minus signs. */
    private static String plain(String text) {
        return text.replace('\u2212', '-').replace('\u2013', '-');
    }
}
