package org.imbibe.launcher.binding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.api.law.LawFormula;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.Numbers;
import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Converts between the text of a case and the values that hold no further keys. */
public final class Literals {
    private Literals() {}

    /** Reads a value, and throws {@link InputException} if it does not fit its declaration. */
    static @Nullable Object read(Entry entry, Declaration declaration, Quantity quantity) {
        String text = entry.value();
        Class<?> type = declaration.type();
        String unset = declaration.parameter().unset();
        ParameterRange range = declaration.range();
        if (text.equalsIgnoreCase(unset)) {
            return null;
        } else if (type == String.class) {
            return text;
        } else if (type == DataFile.class) {
            return TextFile.of(TextFile.resolve(entry.folder(), text));
        } else if (type == Unit.class) {
            return Unit.parse(text, quantity);
        } else if (type == boolean.class || type == Boolean.class) {
            return truth(text);
        } else if (type.isEnum()) {
            return constant(text, declaration);
        } else if (type.isArray()) {
            DoubleStream values =
                    Arrays.stream(Values.numbers(text, quantity)).map(value -> range.check(value, quantity));
            return type == int[].class ? values.mapToInt(Literals::toInt).toArray() : values.toArray();
        }
        double value =
                range.check(Values.number(text, quantity, unset.isEmpty() ? List.of() : List.of(unset)), quantity);
        if (type == int.class || type == Integer.class) {
            return toInt(value);
        } else if (type == long.class || type == Long.class) {
            return toLong(text, value);
        }
        return value;
    }

    private static boolean truth(String text) {
        return switch (Names.lower(text)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new InputException("expected true or false");
        };
    }

    private static Object constant(String text, Declaration declaration) {
        int index = declaration.words().indexOf(Names.lower(text).replace('_', '-'));
        if (index < 0) {
            throw new InputException("there is no such choice" + Names.choices(text, declaration.words()));
        }
        return declaration.type().getEnumConstants()[index];
    }

    private static int toInt(double value) {
        return (int) whole(value, Integer.MAX_VALUE);
    }

    /** A seed may have more digits than a double holds. */
    private static long toLong(String text, double value) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            return whole(value, 1L << 53);
        }
    }

    private static long whole(double value, long limit) {
        if (value != Math.rint(value)) {
            throw new InputException("expected a whole number, not " + Numbers.exact(value));
        }
        if (Math.abs(value) > (double) limit) {
            throw new InputException("expected a whole number of at most " + limit);
        }
        return (long) value;
    }

    /** Writes a value as a case would, in SI units; empty if a case cannot write it. */
    public static String write(@Nullable Object value, Declaration declaration) {
        if (value == null) {
            return declaration.parameter().unset();
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? Numbers.exact(number) : "";
        } else if (value instanceof Field.Constant constant) {
            return write(constant.value(), declaration);
        } else if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).mapToObj(Numbers::exact).collect(Collectors.joining(", "));
        } else if (value instanceof int[] numbers) {
            return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        } else if (value instanceof DataFile file) {
            return file.path().toAbsolutePath().toString();
        } else if (value instanceof Unit unit) {
            return unit.symbol();
        } else if (value instanceof Enum<?>) {
            return Declaration.word(value);
        }
        return declaration.kind() == Declaration.Kind.VALUE && !(value instanceof LawFormula) ? value.toString() : "";
    }
}
