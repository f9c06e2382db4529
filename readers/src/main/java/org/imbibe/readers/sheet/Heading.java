package org.imbibe.readers.sheet;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text over a column.
 *
 * @param text the header; empty if the column has none
 * @param below its cell in a row of units; empty if there is none
 */
public record Heading(String text, String below) {
    private static final Pattern BRACKETS = Pattern.compile("(.*)[(\\[{]([^(\\[{]*)[)\\]}](.*)");
    private static final Pattern BREAK = Pattern.compile("\\s+in\\s+|[\\s_/,]+|(?=%)");
    private static final String SYMBOL =
            "%|1|percent|pct|pu|frac(tion)?|dec(imal)?|v|pv|fpv|[hkm]?pa|m?bar[sag]?|atm|psi[adg]?"
                    + "|(cm|mm|m) ?h2o|m?s|sec(ond)?s?|min(ute)?s?|h|hrs?|hours?|d|days?|years?|md|darcy|[cmk\u03bc]?m(\\^?[23])?|ft"
                    + "|in|ml|cc|l|bbl|k?g|rpm|cp|hh:mm(:ss)?";
    private static final Pattern UNIT = Pattern.compile("(?i)(" + SYMBOL + ")((/|_per_)(" + SYMBOL + "))?");

    /**
     * A header in its two parts.
     *
     * @param unit as written; empty if there is none
     */
    public record Parts(String name, String unit) {
        /** The name in lower-case letters and digits alone. */
        public String key() {
            return Heading.key(name);
        }

        /** Whether the column holds percentages. */
        public boolean isPercent() {
            return unit.contains("%") || unit.matches("(?i)percent|pct|pu");
        }
    }

    /** Lower-case letters and digits alone, so that names compare however they are spelled. */
    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    /** Whether a cell could stand in a row of units. */
    static boolean isUnit(String cell) {
        return cell.matches("[(\\[].*[)\\]]")
                || CellKind.of(cell) == CellKind.GAP
                || UNIT.matcher(cell).matches();
    }

    /** Splits {@code Pc (kPa)}, {@code Pc [psi]}, {@code pc_bar} or {@code time in h}, or takes the unit from below. */
    public Parts parts() {
        // Braces after an underscore hold a subscript, as in TeX's k_{rw}, and no unit.
        return new Heading(text.replaceAll("_\\{([^{}]*)}", "$1"), below)
                .parts(unit -> !unit.equals("1") && UNIT.matcher(unit).matches());
    }

    private Parts parts(Predicate<String> known) {
        Matcher brackets = BRACKETS.matcher(text);
        String under = bare(below);
        if (brackets.matches()
                && (under.isEmpty() || known.test(brackets.group(2).strip()))) {
            return new Parts((brackets.group(1) + brackets.group(3)).strip(), bare(brackets.group(2)));
        }
        Matcher parting = BREAK.matcher(text);
        while (under.isEmpty() && parting.find()) {
            String unit = text.substring(parting.end());
            if (parting.start() > 0 && known.test(unit)) {
                return new Parts(text.substring(0, parting.start()), unit.replace("_per_", "/"));
            }
        }
        return new Parts(text, under);
    }

    private static String bare(String unit) {
        String bare = unit.replaceAll("[()\\[\\]]", "").strip();
        return CellKind.of(bare) == CellKind.GAP ? "" : bare;
    }
}
