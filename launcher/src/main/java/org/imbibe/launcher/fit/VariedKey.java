package org.imbibe.launcher.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.fitting.SearchRange;
import org.imbibe.launcher.binding.Setting;
import org.imbibe.launcher.formula.Formula;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.Numbers;

/**
 * A key that a fit varies.
 *
 * @param label as the user wrote it, with the name of a case if it is varied in that one alone
 * @param cases the numbers of the experiments in which it is set
 * @param unit of the range as the user wrote it
 * @param written for each experiment, the unit in which its text gives the key; SI without a symbol if it has none
 */
record VariedKey(
        String label, String key, List<Integer> cases, SearchRange range, Unit unit, double start, List<Unit> written) {
    private static final Unit BARE = new Unit("", 1);

    /**
     * Reads {@code [CASE:]KEY} and {@code LOW..HIGH}, and finds the start in the first case that has the key.
     *
     * @throws InputException if they do not fit the cases
     */
    static VariedKey parse(
            String label, String range, List<String> names, List<BoundCase> bound, Consumer<String> notes) {
        String place = "--vary " + label + "=" + range + ": ";
        try {
            return read(label, range, names, bound, note -> notes.accept(place + note));
        } catch (InputException e) {
            throw new InputException(place + e.getMessage());
        }
    }

    private static VariedKey read(
            String label, String text, List<String> names, List<BoundCase> bound, Consumer<String> notes) {
        String key = label.substring(label.indexOf(':') + 1).strip();
        if (Names.lower(key).matches("(measured|output)\\..*|time\\.end")) {
            throw new InputException("this key says what is compared or written, and cannot be fitted");
        }
        List<Integer> allowed = casesNamed(label, names);
        List<Integer> having = allowed.stream()
                .filter(i -> bound.get(i).setting(key).isPresent())
                .toList();
        if (!having.isEmpty() && having.size() < allowed.size()) {
            notes.accept("varied only in the cases that have this key: "
                    + String.join(", ", having.stream().map(names::get).toList()));
        }
        Optional<Setting> setting =
                having.stream().findFirst().flatMap(i -> bound.get(i).setting(key));
        String[] ends = text.split("\\s*\\.\\.\\s*", -1);
        if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank() || ends[1].startsWith(".")) {
            throw new InputException("expected a range such as 1..6 or 0.01..0.1 bar");
        }
        String symbol = Formula.parse(ends[1], List.of(), List.of()).rest();
        Quantity quantity = quantity(setting.map(Setting::unit).orElse(""), symbol);
        double[] limits = Values.numbers(ends[0] + ", " + ends[1], quantity);
        if (limits.length != 2 || !(limits[0] < limits[1])) {
            throw new InputException("expected two numbers with decimal points, of which the first is the lower");
        }
        SearchRange range = new SearchRange(limits[0], limits[1]);
        Unit unit = symbol.isEmpty() ? new Unit(quantity.symbol(), 1) : Unit.parse(symbol, quantity);
        double start =
                setting.isEmpty() ? range.value(0.5) : number(setting.get().text(), quantity);
        if (setting.isEmpty()) {
            notes.accept("the case gives no value to start from, so the fit starts in the middle of the range");
        } else if (start < range.low() * (1 - Math.signum(range.low()) * 1e-12)
                || start > range.high() * (1 + Math.signum(range.high()) * 1e-12)) {
            String outside = "the case's value, " + (Numbers.brief(start / unit.factor()) + " " + unit.symbol()).strip()
                    + ", lies outside the range";
            if (symbol.isEmpty() && quantity != Quantity.NUMBER) {
                throw new InputException(outside + "; put the range's unit after its upper end");
            }
            if (quantity != Quantity.NUMBER
                    && setting.get().unit().isEmpty()
                    && writtenUnit(setting.get(), quantity).symbol().isEmpty()) {
                throw new InputException(outside + "; the case gives this key no unit, so give the range none either");
            }
            notes.accept(outside + ", so the fit starts at the nearer end");
        }
        return new VariedKey(
                label,
                key,
                having.isEmpty() ? allowed : having,
                range,
                unit,
                Math.max(range.low(), Math.min(range.high(), start)),
                bound.stream()
                        .map(one -> one.setting(key)
                                .map(given -> writtenUnit(given, quantity))
                                .orElse(BARE))
                        .toList());
    }

    /** A key of the user's own is pasted into other lines as text, where a bare number could take another's unit. */
    private static Unit writtenUnit(Setting setting, Quantity quantity) {
        try {
            String symbol = Formula.parse(setting.text(), List.of(), List.of()).rest();
            return symbol.isEmpty() ? BARE : Unit.parse(symbol, quantity);
        } catch (InputException e) {
            // It is no number, so only a case other than the first has it, and the fit replaces it.
            return BARE;
        }
    }

    /** An SI value as one experiment writes it. */
    String text(double value, int experiment) {
        Unit given = written.get(experiment);
        return (Numbers.exact(value / given.factor()) + " " + given.symbol()).strip();
    }

    private static List<Integer> casesNamed(String label, List<String> names) {
        String name = label.substring(0, Math.max(0, label.indexOf(':'))).strip();
        List<Integer> cases = IntStream.range(0, names.size())
                .filter(i -> name.isEmpty() || names.get(i).equals(name) || name.equals(String.valueOf(i + 1)))
                .boxed()
                .toList();
        if (cases.isEmpty()) {
            throw new InputException("there is no case '" + name + "'" + Names.choices(name, names));
        }
        return cases;
    }

    /** A key of the user's own, to which other lines refer, has no declared quantity; the range's unit then tells. */
    private static Quantity quantity(String declared, String symbol) {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> declared.isEmpty()
                        ? symbol.isEmpty() || isUnit(symbol, quantity)
                        : quantity.symbol().equals(declared))
                .findFirst()
                .orElse(Quantity.NUMBER);
    }

    private static boolean isUnit(String symbol, Quantity quantity) {
        try {
            return Unit.parse(symbol, quantity).factor() > 0;
        } catch (InputException e) {
            return false;
        }
    }

    private static double number(String text, Quantity quantity) {
        try {
            return Values.number(text, quantity, List.of());
        } catch (InputException e) {
            throw new InputException(
                    "the key is '" + Names.shorten(text, 40) + "', which is not one number in the range's kind of unit."
                            + " To fit a number within a list or a formula, give it a key of its own, as in n = 2, and refer to it as ${n}");
        }
    }

    /** The keys to set in one experiment. */
    static Map<String, String> assign(List<VariedKey> keys, double[] values, int experiment) {
        Map<String, String> assigned = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            if (keys.get(j).cases.contains(experiment)) {
                assigned.put(keys.get(j).key, keys.get(j).text(values[j], experiment));
            }
        }
        return assigned;
    }
}
