package org.imbibe.launcher.measured;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.launcher.input.Values;
import org.imbibe.readers.sheet.Heading;
import org.imbibe.readers.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a column of readings.
 *
 * @param factor turns what {@link Sheet#numbers} gives into SI
 */
record ReadingUnit(Quantity quantity, double factor) {
    private static final String PURE = "(?i)1|-|si|frac(tion)?|dec(imal)?|v/v|f?pv|(cm3|ml|cc|m3)/\\3";

    /**
     * Takes the unit that the case gives, or else that of the header.
     *
     * @param expected empty if the formula does not tell
     * @param scaled whether the formula multiplies or divides, and so may turn a volume into a fraction
     */
    static ReadingUnit of(
            Sheet sheet, int column, @Nullable String given, Optional<Quantity> expected, boolean scaled) {
        Heading.Parts header = sheet.heading(column).parts();
        String written = given != null ? given : header.unit();
        boolean percent = new Heading.Parts("", written).isPercent();
        Quantity quantity = expected.orElse(Quantity.NUMBER);
        if (given != null && given.matches("(?i)1|si")) {
            return new ReadingUnit(scaled ? Quantity.NUMBER : quantity, 1);
        }
        if ((written.isEmpty() && expected.equals(Optional.of(Quantity.NUMBER)))
                || ((percent || written.matches(PURE)) && (quantity == Quantity.NUMBER || scaled))) {
            boolean applied = header.isPercent() || sheet.cell(0, column).endsWith("%");
            return new ReadingUnit(Quantity.NUMBER, percent && !applied ? 0.01 : 1);
        }
        String place = sheet.describe(column) + " of " + sheet.place();
        if (written.isEmpty()) {
            throw new InputException("unit", place + " has no unit; give it here, or in the header");
        }
        // In a difference of pressures, the offset of a gauge cancels; in a single one, the case shares it.
        String symbol = written.replaceFirst("(?i)(?<=bar|psi|pa) ?[dg]$", "");
        try {
            Quantity found = expected.or(() -> quantityOf(symbol)).orElse(Quantity.NUMBER);
            return new ReadingUnit(found, Unit.parse(symbol, found).factor());
        } catch (InputException e) {
            throw new InputException("unit", (given == null ? place + ": " : "") + e.getMessage());
        }
    }

    private static Optional<Quantity> quantityOf(String symbol) {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> factor(symbol, quantity) > 0)
                .findFirst();
    }

    /** The SI value of a unit; NaN if it is none of that quantity. */
    static double factor(String symbol, Quantity quantity) {
        try {
            return Unit.parse(symbol, quantity).factor();
        } catch (InputException e) {
            return Double.NaN;
        }
    }

    /** The factor of a column of times or distances, from a key or else from the header, which may be a bare unit. */
    static double factor(Sheet sheet, int column, @Nullable Unit given, Quantity quantity, String key) {
        Heading.Parts header = sheet.heading(column).parts();
        double factor = given != null
                ? given.factor()
                : factor(header.unit().isEmpty() ? header.name() : header.unit(), quantity);
        if (Double.isNaN(factor)) {
            throw new InputException(
                    key,
                    sheet.describe(column) + " of " + sheet.place()
                            + (header.unit().isEmpty()
                                    ? " has no unit"
                                    : " has the unknown unit '" + header.unit() + "'")
                            + "; give it here, or in the header");
        }
        return factor;
    }

    /** Reads a standard deviation. Without a unit, it could be meant in SI or in the unit of the readings. */
    double error(String text) {
        try {
            double error = Values.number(text, quantity, List.of());
            if (quantity != Quantity.NUMBER && factor != 1 && text.matches("[-+\\d.\\seE]+")) {
                throw new InputException(
                        "the readings are not in " + quantity.symbol() + ", so give the error its unit");
            }
            if (!(error > 0)) {
                throw new InputException("must be above 0");
            }
            return error;
        } catch (InputException e) {
            throw new InputException("error", String.valueOf(e.getMessage()));
        }
    }
}
