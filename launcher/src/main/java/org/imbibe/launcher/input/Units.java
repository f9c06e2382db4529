package org.imbibe.launcher.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.launcher.text.Names;

/** The units that a case may write. */
public final class Units {
    private static final double FOOT = 0.3048;
    private static final double INCH = 0.0254;
    private static final double POUND = 0.45359237;
    private static final double DAY = 86400;
    private static final double DARCY = 9.869233e-13;
    private static final double BARREL = 42 * 231 * INCH * INCH * INCH;
    private static final Map<Quantity, List<Unit>> UNITS = table();

    private Units() {}

    private static Map<Quantity, List<Unit>> table() {
        List<Unit> times =
                List.of(unit("s", 1), unit("min", 60), unit("h", 3600), unit("d", DAY), unit("year", 365.25 * DAY));
        List<Unit> pressures = List.of(
                unit("Pa", 1),
                unit("kPa", 1e3),
                unit("MPa", 1e6),
                unit("GPa", 1e9),
                unit("bar", 1e5),
                unit("atm", 101325),
                unit("psi", POUND * 9.80665 / (INCH * INCH)));
        Map<Quantity, List<Unit>> units = new EnumMap<>(Quantity.class);
        units.put(Quantity.NUMBER, List.of(unit("%", 0.01)));
        units.put(
                Quantity.LENGTH,
                List.of(
                        unit("m", 1),
                        unit("cm", 0.01),
                        unit("mm", 1e-3),
                        unit("km", 1e3),
                        unit("ft", FOOT),
                        unit("in", INCH)));
        units.put(Quantity.TIME, times);
        units.put(Quantity.PRESSURE, pressures);
        units.put(Quantity.INVERSE_PRESSURE, ratios(List.of(unit("1", 1)), pressures));
        units.put(
                Quantity.PERMEABILITY,
                List.of(unit("m2", 1), unit("cm2", 1e-4), unit("D", DARCY), unit("mD", 9.869233e-16)));
        units.put(Quantity.VISCOSITY, List.of(unit("Pa.s", 1), unit("mPa.s", 1e-3), unit("cP", 1e-3)));
        units.put(
                Quantity.DENSITY,
                List.of(unit("kg/m3", 1), unit("g/cm3", 1e3), unit("lb/ft3", POUND / (FOOT * FOOT * FOOT))));
        units.put(Quantity.VELOCITY, ratios(List.of(unit("m", 1), unit("cm", 0.01), unit("ft", FOOT)), times));
        units.put(Quantity.VOLUME_RATE, ratios(List.of(unit("m3", 1), unit("cm3", 1e-6), unit("bbl", BARREL)), times));
        units.put(Quantity.RATE, ratios(List.of(unit("1", 1)), times));
        units.put(Quantity.ACCELERATION, List.of(unit("m/s2", 1), unit("ft/s2", FOOT)));
        return units;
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
        return ratios;
    }

    /** Returns the symbols of a kind of unit. */
    public static List<String> symbols(Quantity quantity) {
        return UNITS.getOrDefault(quantity, List.of()).stream()
                .map(Unit::symbol)
                .toList();
    }

    /** Returns the name of a kind of unit, in words. */
    public static String name(Quantity quantity) {
        return Names.lower(quantity.name()).replace('_', ' ');
    }

    /**
     * Looks a unit up.
     *
     * @throws InputException if it is unknown, or of another kind
     */
    public static Unit parse(String written, Quantity quantity) {
        List<Unit> fitting = UNITS.getOrDefault(quantity, List.of());
        for (Unit unit : fitting) {
            if (unit.symbol().equals(written)) {
                return unit;
            }
        }
        String symbol = standard(written);
        String expected = quantity == Quantity.NUMBER
                ? "a pure number"
                : "a unit of " + name(quantity) + ": " + String.join(", ", symbols(quantity));
        for (Quantity other : UNITS.keySet()) {
            if (other != quantity && symbols(other).contains(symbol)) {
                throw new InputException(written + " is a unit of " + name(other) + "; expected " + expected);
            }
        }
        for (Unit unit : fitting) {
            // Letter case is free, except where it tells milli from mega.
            if (unit.symbol().equalsIgnoreCase(symbol)
                    && (!Names.lower(symbol).contains("mpa") || unit.symbol().indexOf('M') == symbol.indexOf('M'))) {
                return unit;
            }
        }
        throw new InputException(
                "'" + Names.shorten(written, 40) + "' is neither a unit nor part of a formula; expected " + expected);
    }

    /** Turns other usual spellings, such as {@code kg/m^3}, {@code Pa s} and {@code days}, into those of the table. */
    private static String standard(String written) {
        return written.replace("^", "")
                .replace('\u00B2', '2')
                .replace('\u00B3', '3')
                .replaceAll("\\s*/\\s*", "/")
                .replaceAll("[\\s*\u00B7]+", ".")
                .replaceAll("(?i)\\bdays?\\b", "d")
                .replaceAll("(?i)\\b(years|yr)\\b", "year")
                .replaceAll("(?i)\\b(hours?|hr)\\b", "h")
                .replaceAll("(?i)\\bdarcy\\b", "D");
    }
}
