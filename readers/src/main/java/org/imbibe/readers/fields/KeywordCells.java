package org.imbibe.readers.fields;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.readers.eclipse.ArrayNames;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.UnitSystem;
import org.jspecify.annotations.Nullable;

/** Chooses the array of an Eclipse file that fills a key, and says what else in the file bears on it. */
final class KeywordCells {
    private static final Pattern NOT_MILLIDARCY =
            Pattern.compile("(?i)[(\\[][un]?D[)\\]]|(?<!milli[- ])\\bdarc(y|ys|ies)\\b|\\b[cmu]?m(\\^?2\\b|\u00B2)");
    private static final Set<String> PRESSURES = Set.of("PRESSURE", "PCW", "PCG", "IPCW", "IPCG");
    private static final Set<String> LENGTHS = Set.of("DX", "DY", "DZ", "TOPS", "DEPTH");
    private static final List<String> GRID_PORES = List.of("MINPV", "MINPORV", "MINPVV");
    private static final List<String> GRID_KIND =
            List.of("ACTNUM", "DUALPORO", "DUALPERM", "RADIAL", "SPIDER", "COARSEN", "AQUNUM");
    private static final List<String> GRID_FLOW = List.of(
            "MULTX",
            "MULTY",
            "MULTZ",
            "MULTX-",
            "MULTY-",
            "MULTZ-",
            "MULTFLT",
            "MULTREGT",
            "TRANX",
            "TRANY",
            "TRANZ",
            "NNC");

    private final Deck deck;
    private final List<String> candidates;
    private final boolean named;
    private final Notes notes;

    /** Takes the keyword that the case names, or else those of the file that could be meant. */
    KeywordCells(Deck deck, @Nullable String keyword, ArrayMeaning meaning, Notes notes) {
        this.deck = deck;
        this.notes = notes;
        this.named = keyword != null;
        List<String> all = CellArrays.names(deck);
        List<String> known = all.stream().filter(ArrayNames::isKnown).toList();
        if (keyword != null) {
            candidates = List.of(keyword.toUpperCase(Locale.ROOT).split("\\s*,\\s*"));
            for (String name : candidates) {
                if (!all.contains(name)) {
                    throw lacks("keyword", name, all, "");
                }
                boolean sameKind = ArrayNames.isPermeability(name) && ArrayNames.isPermeability(meaning.array());
                if (meaning.excludes(name) && !sameKind) {
                    notes.add("keyword", name + " is taken where " + meaning.array() + " is usual");
                }
            }
        } else if (all.isEmpty()) {
            requireIncludes();
            throw deck.file().fault(0, "no line of the file begins with a number");
        } else if (known.isEmpty() && !deck.has("RUNSPEC")) {
            // Text amid bare numbers is a fault in them, and no second array.
            candidates = all.get(0).isEmpty()
                    ? List.of("")
                    : all.stream().filter(name -> !meaning.excludes(name)).toList();
        } else {
            candidates = meaning.among(known);
        }
        if (candidates.isEmpty()) {
            String wanted = meaning.array().isEmpty() ? "values for this key" : meaning.array();
            throw lacks("path", wanted, all, "; to take one of those, name it with the parameter keyword");
        }
        if (keyword == null
                && (ArrayNames.isKnown(name())
                        || (!name().isEmpty() && !meaning.array().isEmpty()))
                && !meaning.isHeader(name())
                && candidates.size() == 1) {
            notes.add("path", "takes " + name() + "; name it with the parameter keyword if that is meant");
        }
    }

    private InputException lacks(String parameter, String wanted, List<String> all, String advice) {
        requireIncludes();
        String names =
                String.join(", ", all.stream().filter(name -> !name.isEmpty()).toList());
        return new InputException(
                parameter,
                deck.file().path() + " has no " + wanted + (names.isEmpty() ? "" : ", only " + names + advice));
    }

    private void requireIncludes() {
        deck.requireIncludes("RUNSPEC", "GRID", "EDIT", "PROPS", "REGIONS", "SOLUTION");
    }

    /** The array that is read; empty for numbers under no keyword. */
    String name() {
        return candidates.get(0);
    }

    /**
     * The mean of the arrays that the case names, or else the one value that all the candidates have.
     *
     * @param gaps whether a cell may be without a value, as it always may for an end point; it is then NaN
     */
    double[] values(CellArrays arrays, boolean gaps) {
        double[] values = gaps || ArrayNames.isEndPoint(name()) ? arrays.values(name()) : arrays.complete(name());
        for (String other : candidates.subList(1, candidates.size())) {
            double[] more = gaps ? arrays.values(other) : arrays.complete(other);
            if (named) {
                Arrays.setAll(values, cell -> values[cell] + more[cell]);
            } else if (!Arrays.equals(values, more)) {
                throw new InputException(
                        "path",
                        deck.file().path() + " holds " + String.join(", ", candidates)
                                + ", which differ; choose one with the parameter keyword");
            }
        }
        return named ? Arrays.stream(values).map(sum -> sum / candidates.size()).toArray() : values;
    }

    /** The SI value of the array's unit. */
    double unit(Quantity quantity) {
        if (quantity == Quantity.PERMEABILITY) {
            if (!name().startsWith("PERM") || !ArrayNames.isKnown(name())) {
                throw FileField.unknownUnit(deck.file(), "permeabilities", "mD, D or m2");
            }
            candidates.stream().flatMap(name -> deck.all(name).stream()).forEach(this::noteOtherUnit);
            return UnitSystem.MILLIDARCY;
        }
        if (quantity == Quantity.PRESSURE && PRESSURES.contains(name())) {
            return declared(UnitSystem::pressure, "pressures", "bar, psi or Pa");
        }
        return quantity == Quantity.LENGTH && LENGTHS.contains(name())
                ? declared(UnitSystem::length, "lengths", "m or ft")
                : 1;
    }

    /** Eclipse passes over a remark beside a keyword, but its author may have meant it. */
    private void noteOtherUnit(Keyword keyword) {
        Matcher unit = NOT_MILLIDARCY.matcher(keyword.openingLine());
        if (unit.find()) {
            notes.add(
                    "path",
                    keyword.place() + " mentions " + unit.group() + ", but " + keyword.name()
                            + " is read in mD; for another unit, set the parameter unit");
        }
    }

    private double declared(ToDoubleFunction<UnitSystem> unit, String what, String choices) {
        return unit.applyAsDouble(
                deck.declaredUnits().orElseThrow(() -> FileField.unknownUnit(deck.file(), what, choices)));
    }

    /**
     * Notes the keywords by which Eclipse would change the pore volume or the flow, and the case does not.
     *
     * @param given whether the case sets a key
     * @param meshFromFile whether the mesh is an Eclipse grid, and so applies what belongs to the grid
     */
    void noteUnapplied(CellArrays arrays, Predicate<String> given, boolean meshFromFile) {
        boolean pores = name().equals("PORO");
        if (!pores && !ArrayNames.isPermeability(name())) {
            return;
        }
        Stream<String> ofRock =
                pores ? Stream.of("NTG", "MULTPV", "PORV", "MULTREGP") : Stream.of("NTG", "PERMXY", "PERMYZ", "PERMZX");
        Stream<String> ofGrid = meshFromFile
                ? Stream.empty()
                : Stream.concat(GRID_KIND.stream(), (pores ? GRID_PORES : GRID_FLOW).stream());
        Stream.concat(ofRock, ofGrid).forEach(name -> {
            boolean volumes = name.equals("PORV") || name.equals("MULTREGP");
            String key = ArrayMeaning.keyOf(volumes ? "MULTPV" : name);
            if ((key.isEmpty() || !given.test(key)) && changesAnything(arrays, name)) {
                notes.add(
                        "path",
                        "the file also has " + name + ", which is not applied"
                                + (key.isEmpty()
                                        ? ""
                                        : "; to apply it, set " + key + " = " + (volumes ? "pore-multiplier" : "file")
                                                + " with the same path"));
            }
        });
        Stream.of("CARFIN", "RADFIN", "RADFIN4")
                .flatMap(name -> deck.all(name).stream())
                .forEach(grid ->
                        notes.add("path", grid.place() + ": the local grid of " + grid.name() + " is not used"));
    }

    private boolean changesAnything(CellArrays arrays, String name) {
        if (!arrays.has(name) || ArrayMeaning.keyOf(name).isEmpty()) {
            return arrays.has(name) || deck.has(name);
        }
        try {
            return Arrays.stream(arrays.values(name)).anyMatch(value -> value != (name.startsWith("PERM") ? 0 : 1));
        } catch (InputException unreadable) {
            return true;
        }
    }
}
