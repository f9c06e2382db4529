package org.imbibe.launcher.measured;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.formula.Formula;
import org.imbibe.launcher.text.Names;

/** A formula in the columns of a run's history. */
public final class HistoryFormula {
    private static final int MOST_COLUMNS = 4;
    private static final Pattern NAME = Pattern.compile("(?<![\\w.])[\\p{L}_][\\p{L}\\p{N}_]*+(?!\\s*\\()");

    private final List<String> used = new ArrayList<>();
    private final Formula formula;

    /** Throws {@link InputException} if the text is no formula in these columns. */
    HistoryFormula(String text, Collection<String> columns) {
        // The name of a well may hold a hyphen or a blank, so columns are found before the formula is parsed.
        String plain = text.replace('\u2212', '-');
        List<String> variables = new ArrayList<>();
        for (String column : columns.stream()
                .sorted(Comparator.comparingInt(name -> -name.length()))
                .toList()) {
            Matcher found = Pattern.compile(
                            "(?iu)(?<![\\p{L}\\p{N}_])" + Pattern.quote(column) + "(?![\\p{L}\\p{N}_(])")
                    .matcher(plain);
            if (found.find()) {
                variables.add("column" + used.size());
                plain = found.replaceAll("column" + used.size());
                used.add(column);
            }
        }
        for (Matcher name = NAME.matcher(plain); name.find(); ) {
            if (!variables.contains(name.group()) && !name.group().matches("pi|and|or|not")) {
                throw new InputException(
                        "of",
                        "the history has no column '" + name.group() + "'" + Names.choices(name.group(), columns));
            }
        }
        if (used.isEmpty() || used.size() > MOST_COLUMNS) {
            throw new InputException(
                    "of",
                    "the formula must use from 1 to " + MOST_COLUMNS + " columns of the history, not " + used.size());
        }
        try {
            Formula.Parsed parsed = Formula.parse(plain, variables, List.of());
            if (!parsed.rest().isEmpty()) {
                throw new InputException(
                        "the formula is in SI units and takes no unit, but goes on with '" + parsed.rest() + "'");
            }
            formula = parsed.formula();
        } catch (InputException e) {
            throw new InputException("of", String.valueOf(e.getMessage()));
        }
    }

    double value(ToDoubleFunction<String> column) {
        return formula.at(argument(0, column), argument(1, column), argument(2, column), argument(3, column));
    }

    private double argument(int index, ToDoubleFunction<String> column) {
        return index < used.size() ? column.applyAsDouble(used.get(index)) : 0;
    }

    /**
     * Finds the quantity of the formula from how it scales with the columns of each quantity. The probes are so large
     * that added constants do not count.
     */
    Optional<Quantity> quantity() {
        Quantity found = Quantity.NUMBER;
        ToDoubleFunction<String> probe =
                column -> (quantity(column) == Quantity.NUMBER ? 0.3 : 1e20) * Math.sqrt(2 + used.indexOf(column));
        for (Quantity scaled :
                used.stream().map(HistoryFormula::quantity).distinct().toList()) {
            double ratio =
                    value(column -> (quantity(column) == scaled ? 2 : 1) * probe.applyAsDouble(column)) / value(probe);
            if (scaled == Quantity.NUMBER || Math.abs(ratio - 1) < 1e-6) {
                continue;
            }
            if (found != Quantity.NUMBER || !(Math.abs(ratio - 2) < 1e-6)) {
                return Optional.empty();
            }
            found = scaled;
        }
        return Optional.of(found);
    }

    private static Quantity quantity(String column) {
        if (column.matches(".*_(in|out|in_place)")) {
            return Quantity.VOLUME;
        }
        if (column.endsWith("_rate")) {
            return Quantity.VOLUME_RATE;
        }
        return column.endsWith("_pressure")
                ? Quantity.PRESSURE
                : column.equals("time") ? Quantity.TIME : Quantity.NUMBER;
    }
}
