package org.imbibe.readers.data;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the text over a column says.
 *
 * @param column null if the name is not a known one
 * @param complement whether it is the non-wetting saturation
 * @param unit as written; empty if none is given
 */
record Header(@Nullable Column column, boolean complement, String unit) {
    private static final Map<String, Double> PRESSURE_UNITS = Map.of(
            "pa", 1.0, "hpa", 1e2, "kpa", 1e3, "mpa", 1e6, "mbar", 1e2, "bar", 1e5, "bars", 1e5, "atm", 101_325.0,
            "psi", Deck.PSI, "psia", Deck.PSI);
    private static final Pattern UNIT =
            Pattern.compile("(?i)(.*?)\\s*(?:[(\\[](.*)[)\\]]|(?:\\s+in\\s+|[\\s_/,]+)([hkm]?pa|m?bars?|atm|psia?|%))");
    private static final String WETTING = "(w|wat|water|wetting|brine|l|liquid)";
    private static final String NONWETTING = "(n|nw|nonwetting|o|ow|oil|g|gas|co2|napl)";
    private static final String SATURATION = "(s|sat|saturation)";
    private static final String RELPERM = "(k|kr|relperm|relativepermeability)";

    /** Reads a name such as "Pc (kPa)", with the cell of a row of units under it, if there is one. */
    static Header of(String text, String below) {
        Matcher match = UNIT.matcher(text);
        boolean hasUnit = match.matches();
        String unit = hasUnit
                ? Objects.requireNonNullElse(match.group(2), "") + Objects.requireNonNullElse(match.group(3), "")
                : below.replaceAll("[()\\[\\]]", "");
        String name = (hasUnit ? match.group(1) : text).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        boolean complement = names(name, SATURATION, NONWETTING);
        return new Header(complement ? Column.SATURATION : column(name), complement, unit.strip());
    }

    private static @Nullable Column column(String name) {
        if (name.matches(SATURATION) || names(name, SATURATION, WETTING)) {
            return Column.SATURATION;
        }
        if (name.equals("wetting") || names(name, RELPERM, WETTING)) {
            return Column.WETTING;
        }
        if (name.equals("nonwetting") || names(name, RELPERM, NONWETTING)) {
            return Column.NONWETTING;
        }
        return name.matches("pc(ow|og|gw|wo|nw|ap)?|capillary|(capillary|cap)?pressure") ? Column.CAPILLARY : null;
    }

    private static boolean names(String name, String quantity, String phase) {
        return name.matches(quantity + phase + "|" + phase + quantity);
    }

    boolean isPercent() {
        return unit.contains("%") || unit.equalsIgnoreCase("percent");
    }

    /** The pascals in the unit, or null if it is no known unit of pressure. */
    @Nullable
    Double pascals() {
        return PRESSURE_UNITS.get(unit.toLowerCase(Locale.ROOT));
    }
}
