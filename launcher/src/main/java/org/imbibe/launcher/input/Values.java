package org.imbibe.launcher.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.api.law.Rock;
import org.imbibe.launcher.formula.Formula;
import org.imbibe.launcher.text.Numbers;

/** Reads numbers, lists and formulas with their units. Each method throws {@link InputException} on a fault. */
public final class Values {
    private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");
    private static final Pattern RECIPROCAL = Pattern.compile("/\\s*\\p{L}\\w*$");

    private Values() {}

    /**
     * A value in SI units.
     *
     * @param text gives the same field when it is read again
     */
    public record Expression(Field field, String text) {}

    /**
     * A formula in SI units that may read a cell.
     *
     * @param text gives the same formula when it is read again
     */
    public record CellExpression(Formula formula, String text) {}

    /** Parses a formula, where a trailing {@code /psi} is a unit and not a division. */
    private static Formula.Parsed parse(String text, Quantity quantity, Function<String, Formula.Parsed> parser) {
        try {
            return parser.apply(text);
        } catch (InputException e) {
            Matcher unit = RECIPROCAL.matcher(text);
            if (!quantity.symbol().startsWith("1/") || !unit.find()) {
                throw e;
            }
            return parser.apply(text.substring(0, unit.start()) + " 1" + unit.group());
        }
    }

    private static Formula.Parsed parse(String text, Quantity quantity, List<String> variables) {
        return parse(text, quantity, part -> Formula.parse(part, variables, List.of()));
    }

    /** Returns whether a value ends in a unit, or a list has one on any item. */
    public static boolean hasUnit(String text, Quantity quantity, List<String> variables) {
        return items(plain(text)).stream()
                .anyMatch(item -> !parse(item, quantity, variables).rest().isEmpty());
    }

    /** Returns whether a list has an item without a unit whose meaning the last unit alone does not settle. */
    public static boolean mixesUnits(String text, Quantity quantity) {
        List<Formula.Parsed> items = items(plain(text)).stream()
                .map(item -> parse(item, quantity, List.of()))
                .toList();
        double last = factor(items.get(items.size() - 1).rest(), quantity, 1);
        double[] values = numbers(text, quantity);
        for (int i = 0; i < values.length; i++) {
            if (items.get(i).rest().isEmpty()
                    && values[i] != items.get(i).formula().at(0, 0, 0, 0) * last) {
                return true;
            }
        }
        return false;
    }

    /** Reads a formula and its trailing unit. */
    public static Expression formula(
            String text, Quantity quantity, List<String> variables, Collection<String> others) {
        CellExpression read = cellFormula(text, quantity, variables, Map.of(), others);
        return new Expression(read.formula().times(1), read.text());
    }

    /** Reads a formula that may also read a cell, and its trailing unit. */
    public static CellExpression cellFormula(
            String text,
            Quantity quantity,
            List<String> variables,
            Map<String, ToDoubleFunction<Rock>> ofCell,
            Collection<String> others) {
        Formula.Parsed parsed = parse(plain(text), quantity, part -> Formula.parse(part, variables, ofCell, others));
        if (parsed.rest().startsWith(",")) {
            throw new InputException(
                    "expected one value; decimals take a point, not a comma, and thousands take no separator");
        }
        double factor = factor(parsed.rest(), quantity, 1);
        Formula formula = parsed.formula().scaled(factor);
        if (formula.isConstant()) {
            return new CellExpression(formula, Numbers.exact(finite(formula.at(0, 0, 0, 0))));
        }
        return new CellExpression(
                formula, factor == 1 ? parsed.source() : "(" + parsed.source() + ") * " + Numbers.exact(factor));
    }

    /** Reads one number, which may be a formula without variables. */
    public static double number(String text, Quantity quantity, Collection<String> others) {
        return formula(text, quantity, List.of(), others).field().at(0, 0, 0, 0);
    }

    /** Reads a list, in which an item without a unit takes the next one that is written, or else the last. */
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
        List<Formula.Parsed> parsed = new ArrayList<>();
        double factor = 1;
        for (String written : items) {
            Formula.Parsed item = parse(written, quantity, List.of());
            if (!item.rest().isEmpty()
                    && Character.isDigit(item.rest().charAt(0))
                    && !item.rest().startsWith("1/")) {
                throw new InputException("items take commas between them");
            }
            factor = factor(item.rest(), quantity, factor);
            parsed.add(item);
        }
        for (int i = values.length - 1; i >= 0; i--) {
            factor = factor(parsed.get(i).rest(), quantity, factor);
            values[i] = finite(parsed.get(i).formula().at(0, 0, 0, 0) * factor);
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
        if (unit.matches("%\\s*\\S.*")) {
            throw new InputException("after a value, the per cent sign is a unit; start a comment with #");
        }
        return unit.isEmpty() ? otherwise : Unit.parse(unit, quantity).factor();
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
