package org.imbibe.readers.eclipse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.jspecify.annotations.Nullable;

/** The saturation tables of an Eclipse file for one pair of phases, against the wetting saturation. */
public final class KeywordTables {
    private static final Map<String, Integer> WIDTHS = Map.of(
            "SWOF", 4, "SGOF", 4, "SLGOF", 4, "SGWFN", 4, "SWFN", 3, "SGFN", 3, "SOF3", 3, "SOF2", 2, "GSF", 3, "WSF",
            2);
    private static final Set<String> UNSUPPORTED = Syntax.names("SWOFLET SGOFLET SOF32D SWF32D SGF32D");
    private static final String SUPPORTED =
            "the tables that can be read are SWOF, SGOF, SLGOF, SGWFN, GSF with WSF, and two of SWFN, SGFN and SOF2 or SOF3";

    /** By preference: oil with water, gas with water, gas with oil. */
    private static final List<Family> FAMILIES = List.of(
            new Family(new Source("SWOF", 1, true), new Source("SWOF", 2, true), new Source("SWOF", 3, true)),
            new Family(new Source("SWFN", 1, true), new Source("SOF3", 1, false), new Source("SWFN", 2, true)),
            new Family(new Source("SWFN", 1, true), new Source("SOF2", 1, false), new Source("SWFN", 2, true)),
            new Family(new Source("SWFN", 1, true), new Source("SGFN", 1, false), new Source("SWFN", 2, true)),
            new Family(new Source("SGWFN", 2, false), new Source("SGWFN", 1, false), new Source("SGWFN", 3, false)),
            new Family(new Source("WSF", 1, true), new Source("GSF", 1, false), new Source("GSF", 2, false)),
            new Family(new Source("SGOF", 2, false), new Source("SGOF", 1, false), new Source("SGOF", 3, false)),
            new Family(new Source("SLGOF", 2, true), new Source("SLGOF", 1, true), new Source("SLGOF", 3, true)),
            new Family(new Source("SOF3", 2, true), new Source("SGFN", 1, false), new Source("SGFN", 2, false)),
            new Family(new Source("SOF2", 1, true), new Source("SGFN", 1, false), new Source("SGFN", 2, false)));

    private final Deck deck;
    private final Family family;

    /** What a table gives. */
    public enum Curve {
        WETTING,
        NONWETTING,
        CAPILLARY
    }

    /**
     * One row of a curve.
     *
     * @param row counted from 1 in its table
     * @param saturation of the wetting phase
     * @param value NaN if the table leaves it to interpolation
     */
    public record Point(DataFile file, int line, int row, double saturation, double value) {}

    /** A column, from 0, of a keyword whose first column is the wetting saturation or else its complement. */
    private record Source(String keyword, int column, boolean wettingSaturation) {}

    private record Family(Source wetting, Source nonwetting, Source capillary) {
        boolean oilWets() {
            return Set.of("SGOF", "SLGOF", "SOF2", "SOF3").contains(wetting.keyword());
        }

        Stream<String> keywords() {
            return Stream.of(wetting.keyword(), nonwetting.keyword());
        }
    }

    private KeywordTables(Deck deck, Family family) {
        this.deck = deck;
        this.family = family;
    }

    static boolean isTable(String name) {
        return WIDTHS.containsKey(name) || UNSUPPORTED.contains(name);
    }

    /**
     * Finds the tables of a file.
     *
     * @param keyword one keyword of the family that is wanted; null takes oil with water, else gas with water, else gas
     *     with oil
     * @return nothing if the file is not written for Eclipse
     * @throws InputException if it is, and lacks the tables
     */
    public static Optional<KeywordTables> find(DataFile file, @Nullable String keyword, Notes notes) {
        Deck deck = Deck.read(file);
        List<String> present = deck.keywords().stream()
                .filter(found -> found.numeric() && isTable(found.name()))
                .map(Keyword::name)
                .distinct()
                .toList();
        if (present.isEmpty() && keyword == null && !isEclipse(deck)) {
            return Optional.empty();
        }
        deck.requireIncludes("RUNSPEC", present.isEmpty() ? "PROPS" : "RUNSPEC");
        Family family =
                keyword == null ? usual(deck, present) : chosen(deck, present, keyword.toUpperCase(Locale.ROOT));
        if (keyword == null && family.oilWets()) {
            notes.add("path", file.path() + " has tables for gas and oil, so oil is taken as the wetting phase");
        }
        for (Deck.Unread include : deck.unread()) {
            if (include.section().equals("PROPS")) {
                notes.add("path", include.message() + "; the tables are read without it");
            }
        }
        return Optional.of(new KeywordTables(deck, family));
    }

    /** Numbers under a word in capitals and before a slash are a keyword's, and must not be taken by position. */
    private static boolean isEclipse(Deck deck) {
        return deck.has("RUNSPEC")
                || deck.has("INCLUDE")
                || deck.keywords().stream().anyMatch(KeywordTables::isSlashedKeyword)
                // Of tables that text parts from their keyword, only SWOF has the columns of a sheet.
                || (deck.hasSlashedNumbers()
                        && deck.keywords().stream()
                                .map(Keyword::name)
                                .anyMatch(name -> isTable(name) && !name.equals("SWOF")));
    }

    private static boolean isSlashedKeyword(Keyword keyword) {
        String title = keyword.heading().title();
        return keyword.name().length() > 2
                && (title.isEmpty() || title.contains(keyword.name()))
                && keyword.hasEclipseNumbers();
    }

    private static Family usual(Deck deck, List<String> present) {
        boolean noOil = deck.has("WATER") && deck.has("GAS") && !deck.has("OIL");
        return FAMILIES.stream()
                .filter(family -> family.keywords().allMatch(present::contains))
                .filter(family -> !noOil || family.keywords().noneMatch(name -> name.contains("OF")))
                .findFirst()
                .or(() -> FAMILIES.stream()
                        .filter(family -> present.contains(family.capillary().keyword()))
                        .findFirst())
                .orElseThrow(() -> unsupported(deck));
    }

    private static InputException unsupported(Deck deck) {
        return deck.keywords().stream()
                .filter(keyword -> isTable(keyword.name()) || (!deck.has("RUNSPEC") && isSlashedKeyword(keyword)))
                .min((a, b) -> Boolean.compare(isTable(b.name()), isTable(a.name())))
                .map(keyword -> keyword.fault(keyword.name() + " gives no table that can be used; " + SUPPORTED))
                .orElseGet(() -> deck.file().fault(0, "the deck has no saturation table; " + SUPPORTED));
    }

    /** Of the families with a keyword, those come first whose capillary pressure it gives. */
    private static Family chosen(Deck deck, List<String> present, String name) {
        if (!present.contains(name) || !WIDTHS.containsKey(name)) {
            throw new InputException(
                    "keyword",
                    deck.file().path() + " has " + (present.isEmpty() ? "no table keyword" : String.join(", ", present))
                            + ", and " + SUPPORTED);
        }
        return FAMILIES.stream()
                .filter(family -> family.keywords().anyMatch(name::equals))
                .min((a, b) -> Integer.compare(rank(a, present, name), rank(b, present, name)))
                .orElseThrow();
    }

    private static int rank(Family family, List<String> present, String name) {
        return (family.keywords().allMatch(present::contains) ? 0 : 2)
                + (family.capillary().keyword().equals(name) ? 0 : 1);
    }

    /** Counts the tables. A whole deck has as many as TABDIMS says. */
    public int count() {
        return tables(family.capillary().keyword()).size();
    }

    private List<TableRows> tables(String name) {
        int width = Objects.requireNonNull(WIDTHS.get(name));
        List<TableRows> tables = deck.all(name).stream()
                .flatMap(keyword -> TableRows.read(keyword, width).stream())
                .toList();
        int declared =
                deck.last("TABDIMS").map(sizes -> sizes.first().integer(1, 1)).orElse(tables.size());
        int count = tables.size();
        // A slash too many is no table.
        while (count > Math.max(1, declared) && tables.get(count - 1).equals(tables.get(count - 2))) {
            count--;
        }
        return tables.subList(0, count);
    }

    /** The rows of one curve of a table, which counts from 1, in the file's order. */
    public List<Point> curve(int number, Curve curve) {
        Source source = switch (curve) {
            case WETTING -> family.wetting();
            case NONWETTING -> family.nonwetting();
            case CAPILLARY -> capillarySource(number);
        };
        TableRows table = table(source.keyword(), number);
        if (curve != Curve.CAPILLARY || !isZero(table, source.column())) {
            table.requireEnds(source.column());
        }
        // Against gas, SOF3 counts the oil without the connate water, which belongs to the liquid.
        boolean withoutWater = source.keyword().equals("SOF3") && family.oilWets() && deck.has("SWFN");
        double connate = withoutWater ? table("SWFN", number).value(0, 0) : 0;
        return IntStream.range(0, table.rows())
                .mapToObj(row -> new Point(
                        table.keyword().file(),
                        table.line(row),
                        row + 1,
                        source.wettingSaturation() ? sum(connate, table.value(row, 0)) : sum(1, -table.value(row, 0)),
                        table.value(row, source.column())))
                .toList();
    }

    /** Between gas and water, the capillary pressure belongs in SWFN, and that of SGFN must be zero. */
    private Source capillarySource(int number) {
        if (family.wetting().keyword().equals("SWFN")
                && family.nonwetting().keyword().equals("SGFN")) {
            TableRows gas = table("SGFN", number);
            if (!isZero(gas, 2)) {
                throw gas.keyword()
                        .fault("SGFN has capillary pressures, but between gas and water they belong in SWFN;"
                                + " move them there, or set them to 0");
            }
        }
        return family.capillary();
    }

    private static boolean isZero(TableRows table, int column) {
        return IntStream.range(0, table.rows()).noneMatch(row -> Math.abs(table.value(row, column)) > 0);
    }

    private TableRows table(String name, int number) {
        List<TableRows> tables = tables(name);
        if (tables.isEmpty()) {
            deck.requireIncludes("PROPS");
            throw deck.file()
                    .fault(0, family.capillary().keyword() + " holds the curve of one phase only; " + SUPPORTED);
        }
        if (number > tables.size()) {
            throw new InputException(
                    "number",
                    deck.file().path() + " has " + tables.size() + " " + name
                            + (tables.size() == 1 ? " table" : " tables") + ", so there is no number " + number);
        }
        return tables.get(number - 1);
    }

    /** A sum in decimals, so that 1 − 0.8 gives the very double that 0.2 does. */
    private static double sum(double a, double b) {
        return Double.isNaN(a + b)
                ? Double.NaN
                : BigDecimal.valueOf(a).add(BigDecimal.valueOf(b)).doubleValue();
    }

    /** The keywords by which Eclipse would stretch a curve, or give it hysteresis. Both permeabilities have the same. */
    public List<String> modifiers(Curve curve) {
        boolean capillary = curve == Curve.CAPILLARY;
        String points;
        if (family.oilWets()) {
            points = capillary ? "SGU SGL PCG" : "SGU SOGCR SGL SGCR KRO KRG KRORG KRGR";
        } else if (capillary) {
            points = "SWL SWU PCW";
        } else {
            points = family.nonwetting().keyword().contains("OF")
                    ? "SWL SWCR SWU SOWCR KRW KRO KRWR KRORW"
                    : "SGU SWCR SWU SGCR KRW KRG KRWR KRGR";
        }
        List<String> found = new ArrayList<>(CellArrays.names(deck));
        found.retainAll(Syntax.names(points));
        if (deck.has("ENDSCALE")) {
            (capillary ? Stream.of("ENPTVD", "ENPCVD") : Stream.of("ENPTVD", "ENKRVD"))
                    .filter(deck::has)
                    .forEach(found::add);
        }
        boolean hysteresis = deck.last("SATOPTS")
                .map(Keyword::first)
                .filter(options -> IntStream.rangeClosed(1, options.size())
                        .anyMatch(item -> options.word(item, "").equals("HYSTER")))
                .flatMap(options -> deck.last("EHYSTR"))
                .map(Keyword::first)
                .filter(record -> record.word(5, "BOTH").matches(capillary ? "BOTH|PC" : "BOTH|KR"))
                .filter(record -> capillary || record.integer(2, 0) >= 0)
                .isPresent();
        if (hysteresis) {
            found.add("EHYSTR");
        }
        return found;
    }

    /** Whether JFUNC makes the column of capillary pressures one of Leverett's J. */
    public boolean holdsJFunction() {
        return deck.last("JFUNC")
                .filter(keyword ->
                        keyword.first().word(1, "BOTH").matches(family.oilWets() ? "BOTH|GAS" : "BOTH|WATER"))
                .isPresent();
    }

    /** The pascals in the unit of the capillary pressures, if the file says. */
    public OptionalDouble pressureUnit() {
        return deck.declaredUnits().stream().mapToDouble(UnitSystem::pressure).findFirst();
    }
}
