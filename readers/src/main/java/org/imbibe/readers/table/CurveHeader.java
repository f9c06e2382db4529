package org.imbibe.readers.table;

import java.util.Locale;
import java.util.OptionalDouble;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.readers.sheet.Heading;

/** What the header of a column of a saturation table names. */
record CurveHeader(Content content, Fluid fluid) {
    enum Content {
        SATURATION,
        RELPERM,
        CAPILLARY,
        /** The number of the table that a row belongs to. */
        TABLE_NUMBER,
        UNKNOWN
    }

    /** Oil is the wetting phase against gas, and the non-wetting phase against water. */
    enum Fluid {
        WETTING("(w|wat|water|wetting|wet|b|brine|aq|aqueous|l|liq|liquid|og)"),
        NONWETTING("(n|nw|nonwetting|nonwet|ow|napl)"),
        OIL("(o|oil)"),
        GAS("(g|gas|gw|co2|air|h2|n2)");

        private final String names;

        Fluid(String names) {
            this.names = names;
        }
    }

    /** Words that say how a curve was measured, and not what it is. */
    private static final String QUALIFIERS =
            "avg|ave?|average|mean|meas|measured|exp|lab|phase|of|to|drainage|drain|dr|imbibition|imb|frac|fraction";

    /** Words that make a column something other than the curve itself. */
    private static final String DERIVED = "err|errors?|std|stdev|sd|sigma|uncertainty|ratio|slope|derivative";

    static CurveHeader of(Heading heading) {
        String name = heading.parts().name().toLowerCase(Locale.ROOT).replaceAll("[\\W_]+", " ");
        if (Heading.key(name).matches("satnum|imbnum|table(no|number)?|region|rocktype|rt|facies")) {
            return new CurveHeader(Content.TABLE_NUMBER, Fluid.WETTING);
        }
        if (name.matches(".*\\b(" + DERIVED + ")\\b.*|kr\\w* kr.*")) {
            return new CurveHeader(Content.UNKNOWN, Fluid.WETTING);
        }
        String key = Heading.key(name.replaceAll("\\b(" + QUALIFIERS + ")\\b", ""));
        // Brackets may hold the phase, as in Kr (oil), where others hold a unit.
        String bracketed = Heading.key(heading.parts().unit());
        if (key.matches("s|sat|saturation|kr|krel|rel(ative)?perm(eability)?")
                && of(key + bracketed).isKnown()) {
            return of(key + bracketed);
        }
        CurveHeader whole = of(key);
        // A number or a name after a known header tells curves apart that stand side by side.
        String stem = key.replaceFirst("(avg|ave?|\\d+)$", "");
        CurveHeader numbered = whole.isKnown() ? whole : of(stem);
        String firstWord = name.strip().replaceFirst(" .*", "");
        return numbered.isKnown() || !firstWord.matches("kr.+|pc.*") ? numbered : of(firstWord);
    }

    private static CurveHeader of(String key) {
        String saturation = "(s|sat|saturation)";
        String relperm = "(k|kr|krel|relperm|relativeperm|relativepermeability)";
        if (key.matches(saturation)) {
            return new CurveHeader(Content.SATURATION, Fluid.WETTING);
        }
        for (Fluid fluid : Fluid.values()) {
            if (key.matches(saturation + fluid.names + "|" + fluid.names + saturation)) {
                return new CurveHeader(Content.SATURATION, fluid);
            }
            if (key.matches(relperm + fluid.names + "|" + fluid.names + relperm)
                    || (key.endsWith("wetting") && key.matches(fluid.names))) {
                return new CurveHeader(Content.RELPERM, fluid);
            }
        }
        boolean capillary = key.matches("pc(ow|og|go|gw|wg|wo|nw|ap)?|capillary|(capillary|cap)?pressure");
        return new CurveHeader(capillary ? Content.CAPILLARY : Content.UNKNOWN, Fluid.WETTING);
    }

    boolean isKnown() {
        return content != Content.UNKNOWN && content != Content.TABLE_NUMBER;
    }

    /** The pascals in a unit of pressure. A difference of pressures is the same in gauge and absolute units. */
    static OptionalDouble pascals(String unit) {
        try {
            String plain = unit.replaceFirst("(?i)(?<=bar|psi|pa) ?[dg]$", "").replaceFirst("(?i)^mpa$", "MPa");
            return OptionalDouble.of(Unit.parse(plain, Quantity.PRESSURE).factor());
        } catch (InputException e) {
            return OptionalDouble.empty();
        }
    }
}
