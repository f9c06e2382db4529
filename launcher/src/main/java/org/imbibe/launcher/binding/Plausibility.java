package org.imbibe.launcher.binding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Notes values that are allowed, but that no rock or fluid has, together with the likely slip. */
final class Plausibility {
    static final Limits ANY = new Limits(0, Double.POSITIVE_INFINITY, "", "");

    private static final double ATMOSPHERE = 101325;

    /** Keys whose values are hardly ever below one per cent, unless they are 0. */
    private static final String FRACTIONS =
            "(.*\\.)?(initial\\.saturation|residual\\.(non)?wetting|net-to-gross|(non)?wetting-endpoint)";

    /** Coarse gravel has 1e-7 m², and rock salt 1e-22 m². */
    private static final Limits PERMEABILITY = new Limits(1e-25, 1e-6, "any rock has", "mD");

    /**
     * The magnitudes that a quantity usually has. Zero is always usual.
     *
     * @param holder ends the sentence "is more than ..."
     * @param unit which was probably meant by a number without one
     */
    record Limits(double least, double most, String holder, String unit) {
        boolean contain(double value) {
            double size = Math.abs(value);
            return size <= most && (size >= least || size == 0);
        }
    }

    private final NoteLog notes;
    /** A manufactured solution has pure numbers for its coefficients. */
    private final boolean silent;

    private final Map<Entry, Double> barePressures = new LinkedHashMap<>();
    private double greatestPressure;

    Plausibility(CaseKeys keys, NoteLog notes) {
        this.notes = notes;
        this.silent = keys.setsBelow("exact");
    }

    /** Returns the limits of a parameter in whatever unit it is written. */
    Limits likely(Declaration declaration) {
        if (silent) {
            return ANY;
        }
        return switch (declaration.parameter().unit()) {
            case PERMEABILITY ->
                declaration.key().matches(".*-(xy|yz|xz)")
                        ? new Limits(0, PERMEABILITY.most, PERMEABILITY.holder, "mD")
                        : PERMEABILITY;
            case DENSITY -> new Limits(0.01, 23000, "any fluid has", "g/cm3");
            case VISCOSITY ->
                declaration.key().endsWith("viscosity") ? new Limits(3e-6, 1e6, "any pore fluid has", "cP") : ANY;
            // Mercury has 0.49 N/m.
            case SURFACE_TENSION -> new Limits(0, 0.6, "any two fluids have", "mN/m");
            case PRESSURE ->
                new Limits(0, declaration.key().equals("entry-pressure") ? 4e8 : 2e9, "any rock holds", "");
            case NUMBER -> declaration.key().endsWith("net-to-gross") ? new Limits(0, 2, "any rock has", "%") : ANY;
            default -> ANY;
        };
    }

    /** Returns the narrower limits of a number without a unit, which may have been meant in another. */
    private Limits likelyInSi(String key, Declaration declaration) {
        return switch (declaration.parameter().unit()) {
            case VISCOSITY -> key.endsWith("viscosity") ? new Limits(3e-6, 0.19, "water or light oil has", "cP") : ANY;
            // Air has 1.2 kg/m³, and a number just below is an oil in g/cm³.
            case DENSITY -> new Limits(key.startsWith("wetting.") ? 100 : 1.1, 23000, "a liquid has", "g/cm3");
            // Coarse gravel has an entry pressure of 20 Pa, and van Genuchten's alpha is about its inverse.
            case PRESSURE ->
                key.endsWith("entry-pressure")
                        ? new Limits(11, 4e8, "any rock has", "bar or psi")
                        : likely(declaration);
            case LENGTH -> key.matches("well\\..*\\.radius") ? new Limits(0, 2, "any bore has", "cm or in") : ANY;
            case INVERSE_PRESSURE ->
                !key.endsWith("compressibility")
                        ? key.endsWith(".alpha") ? new Limits(0, 0.09, "gravel has", "1/mH2O") : ANY
                        : key.startsWith("nonwetting.")
                                ? new Limits(0, 2e-5, "even a gas at the surface has", "1/bar")
                                : new Limits(0, 1e-6, "a liquid or a rock has", "1/bar");
            case VOLUME_RATE -> new Limits(0, 4, "any well delivers", "m3/d");
            case VELOCITY -> key.endsWith("inflow") ? new Limits(0, 0.09, "Darcy's law holds for", "m/d") : ANY;
            default -> likely(declaration);
        };
    }

    /** Looks at a value that the case writes as numbers. */
    void check(Entry entry, Declaration declaration, @Nullable Object value) {
        Quantity quantity = declaration.parameter().unit();
        if (value instanceof double[] numbers
                && quantity != Quantity.INHERITED
                && Values.mixesUnits(entry.value(), quantity)) {
            notes.add(entry.describe("read as " + Literals.write(numbers, declaration) + " " + quantity.symbol()
                    + ": an item without a unit takes the next unit that is written, or else the last"));
        }
        if (silent || quantity == Quantity.INHERITED) {
            return;
        }
        String key = Names.lower(entry.key());
        if (value instanceof Double number) {
            boolean bare = !entry.converted()
                    && !Values.hasUnit(
                            entry.value(),
                            quantity,
                            List.of(declaration.parameter().variables()));
            Limits limits = bare ? likelyInSi(key, declaration) : likely(declaration);
            if (!limits.contain(number)) {
                note(
                        entry,
                        quantity,
                        bare ? limits : new Limits(limits.least, limits.most, limits.holder, ""),
                        number,
                        "");
            } else if (quantity == Quantity.PRESSURE
                    && key.endsWith(".pressure")
                    && !key.contains("capillary")
                    && number < -ATMOSPHERE) {
                notes.add(entry.describe("this is below vacuum, even as a gauge pressure; check its sign"));
            } else if (quantity == Quantity.PRESSURE
                    && key.matches("(initial|boundary|well)\\b.*pressure")
                    && !key.contains("capillary")) {
                comparePressure(entry, number, bare);
            } else if (key.endsWith("porosity") && !bare && number > 0 && number < 0.005) {
                notePercent(entry, "the porosity", number);
            } else if (key.matches(FRACTIONS) && entry.value().endsWith("%") && number > 0 && number < 0.01) {
                notePercent(entry, "this", number);
            }
        } else if (value instanceof double[] vector
                && quantity == Quantity.ACCELERATION
                && !Values.hasUnit(entry.value(), quantity, List.of())) {
            for (double component : vector) {
                if (Math.abs(Math.abs(component) - 981) < 2 || Math.abs(Math.abs(component) - 32.2) < 0.3) {
                    notes.add(entry.describe("a number without a unit is in m/s2; did you mean "
                            + (Math.abs(component) > 100 ? "cm/s2?" : "ft/s2?")));
                }
            }
        }
    }

    private void notePercent(Entry entry, String subject, double number) {
        notes.add(entry.describe(subject + " is " + Numbers.brief(number) + "; did you mean "
                + Numbers.brief(100 * number) + ", without the %?"));
    }

    /** Looks at the values of a schedule as it would at each of them, written for the scheduled key itself. */
    void checkSchedule(Entry values, Declaration scheduled) {
        Quantity quantity = scheduled.parameter().unit();
        if (silent || quantity == Quantity.INHERITED) {
            return;
        }
        boolean bare = !values.converted() && !Values.hasUnit(values.value(), quantity, List.of());
        String key = Names.lower(values.key()).replaceFirst("\\.values$", "");
        Limits limits = bare ? likelyInSi(key, scheduled) : ANY;
        for (double number : Values.numbers(values.value(), quantity)) {
            if (!limits.contain(number)) {
                note(values, quantity, limits, number, "");
            } else if (quantity == Quantity.PRESSURE
                    && key.matches("(boundary|well)\\b.*pressure")
                    && !key.contains("capillary")) {
                comparePressure(values, number, bare);
            }
        }
    }

    /** Notes a pressure without a unit that is tiny beside one with a unit, whichever of them comes first. */
    private void comparePressure(Entry entry, double value, boolean bare) {
        if (bare && value > 0) {
            barePressures.put(entry, value);
        } else if (!bare) {
            greatestPressure = Math.max(greatestPressure, value);
        }
        barePressures.forEach((other, pascals) -> {
            if (pascals < greatestPressure / 1000) {
                notes.add(other.describe("a number without a unit is in Pa, and another pressure of the case is over a"
                        + " thousand times as great; did you mean bar or psi?"));
            }
        });
    }

    /** Notes a value outside its limits, once for each key. */
    void note(Entry entry, Quantity quantity, Limits limits, double value, String position) {
        boolean large = Math.abs(value) > limits.most;
        // Densities and pressures in the other usual units are smaller numbers than in SI; all else is larger.
        boolean slip =
                !limits.unit.isEmpty() && large != (quantity == Quantity.DENSITY || quantity == Quantity.PRESSURE);
        // Beyond 1e9 mD, as a mark for a missing value is, no unit explains a permeability.
        slip &= quantity != Quantity.PERMEABILITY || value < 1e9;
        String unit = quantity == Quantity.DENSITY && value > 23 ? "lb/ft3" : limits.unit;
        notes.add(
                Names.lower(entry.key()) + " is unlikely",
                entry.describe((Numbers.brief(value) + " " + quantity.symbol()).strip() + position + " is "
                        + (large ? "more" : "less")
                        + " than " + limits.holder
                        + (slip ? "; did you mean " + Numbers.brief(value) + " " + unit + "?" : "; check its unit")));
    }
}
