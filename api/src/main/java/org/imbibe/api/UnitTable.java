package org.imbibe.api;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The units that a case may write, their other spellings, and why some others cannot be converted. */
final class UnitTable {
    private static final double FOOT = 0.3048;
    private static final double INCH = 0.0254;
    private static final double POUND = 0.45359237;
    private static final double GRAVITY = 9.80665;
    private static final double DAY = 86400;
    private static final double GALLON = 231 * INCH * INCH * INCH;

    private static final List<Unit> TIMES = List.of(
            unit("s", 1),
            unit("min", 60),
            unit("h", 3600),
            unit("d", DAY),
            unit("week", 7 * DAY),
            unit("year", 365.25 * DAY));
    private static final List<Unit> LENGTHS = List.of(
            unit("m", 1),
            unit("cm", 0.01),
            unit("mm", 1e-3),
            unit("um", 1e-6),
            unit("km", 1e3),
            unit("ft", FOOT),
            unit("in", INCH));
    private static final List<Unit> VOLUMES = List.of(
            unit("m3", 1),
            unit("L", 1e-3),
            unit("ml", 1e-6),
            unit("ul", 1e-9),
            unit("cm3", 1e-6),
            unit("mm3", 1e-9),
            unit("ft3", FOOT * FOOT * FOOT),
            unit("bbl", 42 * GALLON),
            unit("gal", GALLON));
    private static final List<Unit> PRESSURES = List.of(
            unit("Pa", 1),
            unit("hPa", 100),
            unit("kPa", 1e3),
            unit("MPa", 1e6),
            unit("GPa", 1e9),
            unit("bar", 1e5),
            unit("mbar", 100),
            unit("atm", 101325),
            unit("psi", POUND * GRAVITY / (INCH * INCH)),
            unit("cmH2O", 10 * GRAVITY),
            unit("mH2O", 1e3 * GRAVITY),
            unit("inH2O", 1e3 * GRAVITY * INCH),
            unit("ftH2O", 1e3 * GRAVITY * FOOT),
            unit("mmHg", 133.322387415),
            unit("Torr", 101325.0 / 760),
            unit("kgf/cm2", 1e4 * GRAVITY),
            unit("dyn/cm2", 0.1));
    private static final Map<Quantity, List<Unit>> UNITS = units();

    /** Each line has a symbol of the table, and then other spellings of it in lower case. */
    private static final Map<String, String> SYNONYMS = synonyms("""
            s sec secs second seconds
            min mins minute minutes
            h hr hrs hour hours
            d day days
            week weeks wk
            year years yr yrs
            m meter meters metre metres
            cm centimeter centimeters centimetre centimetres
            mm millimeter millimeters millimetre millimetres
            um micron microns micrometer micrometers micrometre micrometres
            ft foot feet
            in inch inches
            m3 rm3
            cm3 cc ccm rcc
            L liter liters litre litres dm3
            ml milliliter milliliters millilitre millilitres
            ft3 cuft rcf
            bbl bbls barrel barrels rb
            gal gallon gallons
            bbl/d bpd
            gal/min gpm
            lb lbm lbs
            lb/gal ppg
            Pa pascal pascals
            bar bars bara barsa
            mbar millibar
            atm atma
            psi psia
            D darcy darcys darcies
            mD millidarcy millidarcys millidarcies mdarcy
            cP centipoise
            P poise
            Pa.s pas
            dyn dyne dynes
            rev revs rot
            % percent pu
            """);

    /** Patterns of units that have no factor, each with the reason. */
    private static final List<Map.Entry<String, String>> UNCONVERTIBLE = List.of(
            Map.entry(
                    "(psi|bar|kpa|mpa|atm)\\.?\\(?g\\)?",
                    "a gauge pressure differs from an absolute one by an offset, not a factor. Add the atmosphere"
                            + " (14.696 psi, 1.01325 bar), or give every pressure of the case as a gauge pressure in psi or bar"),
            Map.entry(
                    "(m{0,2}stb|m{0,2}scf|[sn]m3|scc)(/.*)?|b[ow]pd|m{0,2}scf[dm]|scc?m",
                    "it measures a volume at the surface, and rates here are at reservoir conditions. Multiply by the"
                            + " formation volume factor, and write rb/d or m3/d"),
            Map.entry(
                    "(kg|g|t|mt|tonnes?|lb)/(s|min|h|d|year)",
                    "it is a mass rate; divide by the density to get a volume rate"),
            Map.entry(
                    "pvi?(/.*)?", "it depends on the pore volume; multiply by that, and write the volume or the time"),
            Map.entry("1/(c?m|ft|in)", "it is the inverse of a head; for a head of water, write 1/mH2O or 1/cmH2O"),
            Map.entry("kg/cm2", "it is a mass over an area; for the pressure, write kgf/cm2"),
            Map.entry("months?|mo", "months differ in length; write days"),
            Map.entry("c?st|cstokes?", "it is a kinematic viscosity; multiply by the density in g/cm3 to get cP"),
            Map.entry(
                    "(\u00B0|deg\\.?)?api",
                    "degrees API are no multiple of a density; write 141.5/(131.5 + API) g/cm3"),
            Map.entry("sg", "a specific gravity refers to water or to air; for a liquid write g/cm3"));

    /** Letter case is free, except in these units, which are in use both with milli and with mega. */
    private static final Pattern MILLI_OR_MEGA = Pattern.compile("(?i:.*mpa.*|ml|ml/(?!min).*)|(1/)?Mbar");

    private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z\\d]*");

    private UnitTable() {}

    private static Map<Quantity, List<Unit>> units() {
        List<Unit> one = List.of(unit("1", 1));
        Map<Quantity, List<Unit>> units = new EnumMap<>(Quantity.class);
        units.put(Quantity.NUMBER, List.of(unit("%", 0.01)));
        units.put(Quantity.LENGTH, LENGTHS);
        units.put(Quantity.TIME, TIMES);
        units.put(Quantity.PRESSURE, PRESSURES);
        units.put(
                Quantity.INVERSE_PRESSURE,
                ratios(
                        one,
                        PRESSURES.stream()
                                .filter(unit -> !unit.symbol().contains("/"))
                                .toList()));
        units.put(
                Quantity.PERMEABILITY,
                List.of(
                        unit("m2", 1),
                        unit("cm2", 1e-4),
                        unit("mm2", 1e-6),
                        unit("um2", 1e-12),
                        unit("D", 9.869233e-13),
                        unit("mD", 9.869233e-16),
                        unit("uD", 9.869233e-19),
                        unit("nD", 9.869233e-22)));
        units.put(
                Quantity.VISCOSITY,
                List.of(
                        unit("Pa.s", 1),
                        unit("mPa.s", 1e-3),
                        unit("uPa.s", 1e-6),
                        unit("kPa.s", 1e3),
                        unit("cP", 1e-3),
                        unit("P", 0.1)));
        units.put(
                Quantity.DENSITY,
                List.of(
                        unit("kg/m3", 1),
                        unit("g/cm3", 1e3),
                        unit("g/ml", 1e3),
                        unit("kg/L", 1e3),
                        unit("g/L", 1),
                        unit("t/m3", 1e3),
                        unit("lb/ft3", POUND / (FOOT * FOOT * FOOT)),
                        unit("lb/gal", POUND / GALLON)));
        units.put(Quantity.VELOCITY, ratios(LENGTHS, TIMES));
        units.put(Quantity.VOLUME_RATE, ratios(VOLUMES, TIMES));
        units.put(Quantity.RATE, ratios(one, TIMES));
        units.put(Quantity.ACCELERATION, List.of(unit("m/s2", 1), unit("cm/s2", 0.01), unit("ft/s2", FOOT)));
        units.put(Quantity.VOLUME, VOLUMES);
        units.put(
                Quantity.ANGULAR_SPEED,
                List.of(
                        unit("rad/s", 1),
                        unit("rpm", Math.PI / 30),
                        unit("rev/min", Math.PI / 30),
                        unit("rev/s", 2 * Math.PI)));
        units.put(Quantity.SURFACE_TENSION, List.of(unit("N/m", 1), unit("mN/m", 1e-3), unit("dyn/cm", 1e-3)));
        return units;
    }

    private static Map<String, String> synonyms(String table) {
        Map<String, String> symbols = new HashMap<>();
        table.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (int i = 1; i < words.length; i++) {
                symbols.put(words[i], words[0]);
            }
        });
        return symbols;
    }

    private static Unit unit(String symbol, double factor) {
        return new Unit(symbol, factor);
    }

    private static List<Unit> ratios(List<Unit> above, List<Unit> below) {
        List<Unit> ratios = new ArrayList<>();
        for (Unit numerator : above) {
            for (Unit denominator : below) {
                ratios.add(unit(
                        numerator.symbol() + "/" + denominator.symbol(), numerator.factor() / denominator.factor()));
            }
        }
        return List.copyOf(ratios);
    }

    static List<Unit> of(Quantity quantity) {
        return UNITS.getOrDefault(quantity, List.of());
    }

    static Unit parse(String written, Quantity quantity) {
        Optional<Unit> exact = find(written, quantity);
        if (exact.isPresent()) {
            return exact.get();
        }
        String symbol = standard(written);
        exact = find(symbol, quantity);
        if (exact.isPresent()) {
            return exact.get();
        }
        for (Quantity other : UNITS.keySet()) {
            if (find(symbol, other).isPresent()) {
                throw new InputException(written + " is a unit of " + name(other) + "; expected " + expected(quantity)
                        + advice(other, quantity));
            }
        }
        for (Unit unit : of(quantity)) {
            if (unit.symbol().equalsIgnoreCase(symbol)) {
                if (unit.symbol().indexOf('M') != symbol.indexOf('M')
                        && MILLI_OR_MEGA.matcher(symbol).matches()) {
                    throw new InputException(written + " is ambiguous, as m means milli and M means mega; write "
                            + unit.symbol() + " if you mean that, or else convert the value");
                }
                return unit;
            }
        }
        for (Map.Entry<String, String> reason : UNCONVERTIBLE) {
            if (lower(symbol).matches(reason.getKey())) {
                throw new InputException(written + " cannot be converted: " + reason.getValue());
            }
        }
        throw new InputException("'" + (written.length() > 40 ? written.substring(0, 40) + "..." : written)
                + "' is neither a unit nor part of a formula; expected " + expected(quantity));
    }

    private static Optional<Unit> find(String symbol, Quantity quantity) {
        return of(quantity).stream()
                .filter(unit -> unit.symbol().equals(symbol))
                .findFirst();
    }

    private static String advice(Quantity given, Quantity wanted) {
        if (given == Quantity.VOLUME_RATE && wanted == Quantity.VELOCITY) {
            return ". A volume rate through a boundary is its rate; or divide by the area of the face";
        }
        return given == Quantity.VELOCITY && wanted == Quantity.PERMEABILITY
                ? ". A hydraulic conductivity K gives the permeability K mu / (rho g), which for water is K * 1.02e-7 m s"
                : "";
    }

    private static String expected(Quantity quantity) {
        return switch (quantity) {
            case NUMBER, INHERITED -> "a pure number";
            case VELOCITY -> "a length (" + symbols(LENGTHS) + ") over a time (" + symbols(TIMES) + "), such as m/d";
            case VOLUME_RATE ->
                "a volume (" + symbols(VOLUMES) + ") over a time (" + symbols(TIMES) + "), such as m3/d";
            default -> "a unit of " + name(quantity) + ": " + symbols(of(quantity));
        };
    }

    private static String symbols(List<Unit> units) {
        return units.stream().map(Unit::symbol).collect(Collectors.joining(", "));
    }

    private static String name(Quantity quantity) {
        return lower(quantity.name()).replace('_', ' ');
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** Turns other spellings, such as {@code kg m^-3}, {@code Pa s} and {@code cc per minute}, into the table's. */
    private static String standard(String written) {
        String symbol = written.strip()
                .replaceAll("^[\\[(](.*)[\\])]$", "$1")
                .replaceAll("\\^|\\*\\*", "")
                .replace('\u00B9', '1')
                .replace('\u00B2', '2')
                .replace('\u00B3', '3')
                .replace('\u207B', '-')
                .replaceAll("[\u00B5\u03BC]", "u")
                .replaceAll("^[\"\u2033]$", "in")
                .replaceAll("(?i)\\s*(/|\\bper\\b)\\s*", "/")
                .replaceAll("[\\s*\u00B7\u22C5]+|-(?=[A-Za-z])", ".")
                .replaceAll("(?:^|\\.)([A-Za-z]+)-(?:1|([23]))$", "/$1$2")
                .replaceAll("^/", "1/")
                .replaceAll("(?i)\\b([cm]*m|in|ft)\\.(H2O|Hg)", "$1$2")
                .replaceAll("(?i)^([muk]Pa)s$", "$1.s");
        return WORD.matcher(symbol)
                .replaceAll(word -> Matcher.quoteReplacement(SYNONYMS.getOrDefault(lower(word.group()), word.group())));
    }
}
