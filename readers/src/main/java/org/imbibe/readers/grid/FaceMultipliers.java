package org.imbibe.readers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.DeckRecord;

/** The factors on transmissibilities that a grid's file and the case's faults give, and the sides that faults cut. */
final class FaceMultipliers {
    private static final List<String> SIDES = List.of("X-", "X", "Y-", "Y", "Z-", "Z");
    private static final Set<String> SECTIONS = Set.of("", "GRID", "EDIT");

    private final PillarGrid grid;
    private final RegionMultipliers regions;

    /** For each side, the factor of each cell on all that crosses it; empty where all are 1. */
    private final double[][] ofSides = new double[6][0];

    /** For each axis, the factor of each cell on its connection with the very next one; empty where all are 1. */
    private final double[][] ofNeighbours = new double[3][0];

    /** Six bits for each cell. */
    private final BitSet faulted = new BitSet();

    FaceMultipliers(Deck deck, CellArrays arrays, PillarGrid grid, Map<String, FaultKeys> keys) {
        this.grid = grid;
        regions = new RegionMultipliers(deck, arrays);
        for (int side = 0; side < 6; side++) {
            if (arrays.has("MULT" + SIDES.get(side))) {
                ofSides[side] = notNegative(arrays.values("MULT" + SIDES.get(side)), arrays, "MULT" + SIDES.get(side));
            }
            if (side % 2 == 1 && arrays.has("TRAN" + SIDES.get(side))) {
                ofNeighbours[side / 2] =
                        notNegative(arrays.factors("TRAN" + SIDES.get(side)), arrays, "TRAN" + SIDES.get(side));
            }
        }
        Map<String, List<Integer>> faults = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (DeckRecord record : records(deck, "FAULTS", SECTIONS)) {
            int[] box = IntStream.rangeClosed(2, 7).map(record::integer).toArray();
            faults.computeIfAbsent(record.text(1), name -> new ArrayList<>())
                    .addAll(sides(box, record.word(8), record::fault));
        }
        Map<String, Double> factors = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        factors.putAll(factors(records(deck, "MULTFLT", Set.of("", "GRID")), faults.keySet()));
        factors(records(deck, "MULTFLT", Set.of("EDIT")), faults.keySet())
                .forEach((name, factor) -> factors.merge(name, factor, (a, b) -> a * b));
        keys.forEach((name, fault) -> {
            if (fault.faces != null) {
                faults.put(name, parse("fault." + name + ".faces", fault.faces));
            } else if (!faults.containsKey(name)) {
                throw new InputException(
                        "fault." + name + ".multiplier",
                        "the file has no fault " + name + "; give its faces"
                                + (faults.isEmpty() ? "" : ", or use one of " + String.join(", ", faults.keySet())));
            }
            if (fault.multiplier != null) {
                factors.put(name, fault.multiplier);
            }
        });
        faults.forEach((name, sides) -> sides.forEach(side -> cut(side, factors.getOrDefault(name, 1.0))));
    }

    /** Returns the factor between a cell and another that meets it further along an axis. */
    double between(int cell, int axis, int other) {
        return of(cell, 2 * axis + 1) * beyond(cell, axis, other);
    }

    /** Returns all of that factor but the first cell's own. */
    double beyond(int cell, int axis, int other) {
        boolean next = other == cell + grid.stride(axis);
        return of(other, 2 * axis)
                * regions.between(cell, axis, other, next)
                * (next && ofNeighbours[axis].length > 0 ? ofNeighbours[axis][cell] : 1);
    }

    double of(int cell, int side) {
        return ofSides[side].length == 0 ? 1 : ofSides[side][cell];
    }

    /** Returns whether a named fault runs between a cell and the next along an axis. */
    boolean faulted(int cell, int axis) {
        return faulted.get(6 * cell + 2 * axis + 1) || faulted.get(6 * (cell + grid.stride(axis)) + 2 * axis);
    }

    private void cut(int cellSide, double factor) {
        if (ofSides[cellSide % 6].length == 0) {
            ofSides[cellSide % 6] =
                    DoubleStream.generate(() -> 1).limit(grid.cells()).toArray();
        }
        ofSides[cellSide % 6][cellSide / 6] *= factor;
        faulted.set(cellSide);
    }

    private double[] notNegative(double[] values, CellArrays arrays, String name) {
        for (int cell = 0; cell < values.length; cell++) {
            if (!(values[cell] >= 0 && Double.isFinite(values[cell]))) {
                throw new InputException(arrays.place(name) + ": the factor of " + name + " is " + values[cell]
                        + " in the cell " + grid.describe(cell));
            }
        }
        return values;
    }

    private static List<DeckRecord> records(Deck deck, String name, Set<String> sections) {
        return deck.all(name).stream()
                .filter(keyword -> sections.contains(keyword.section()))
                .flatMap(keyword -> keyword.records().stream())
                .toList();
    }

    /** Within one section, the last record for a fault stands. A name may end in a star. */
    private static Map<String, Double> factors(List<DeckRecord> records, Set<String> faults) {
        Map<String, Double> factors = new HashMap<>();
        for (DeckRecord record : records) {
            String pattern = "(?i)" + Pattern.quote(record.text(1)).replace("*", "\\E.*\\Q");
            List<String> names =
                    faults.stream().filter(name -> name.matches(pattern)).toList();
            double factor = record.number(2, 1);
            if (names.isEmpty() || factor < 0) {
                throw record.fault(factor < 0 ? "the factor is negative" : "FAULTS has no fault " + record.text(1));
            }
            names.forEach(name -> factors.put(name, factor));
        }
        return factors;
    }

    private List<Integer> parse(String key, String text) {
        List<Integer> sides = new ArrayList<>();
        for (String record : text.split("[,;/]", -1)) {
            String[] words = record.strip().toUpperCase(Locale.ROOT).split("\\s+", -1);
            if (String.join(" ", words).matches("(\\d{1,9} ){6}\\S+")) {
                int[] box =
                        Arrays.stream(words, 0, 6).mapToInt(Integer::parseInt).toArray();
                sides.addAll(sides(box, words[6], message -> new InputException(key, message)));
            } else if (!record.isBlank()) {
                throw new InputException(
                        key,
                        "expected i1 i2 j1 j2 k1 k2 and a side, such as 2 2 1 4 1 11 X, found '" + record.strip()
                                + "'");
            }
        }
        return sides;
    }

    /** Returns six times each cell of a box, plus the side. The box has a first and a last index, from 1, for each axis. */
    private List<Integer> sides(int[] box, String direction, Function<String, InputException> refusal) {
        int side = SIDES.indexOf(
                direction.replace("+", "").replace('I', 'X').replace('J', 'Y').replace('K', 'Z'));
        if (side < 0) {
            throw refusal.apply("expected one of the sides " + String.join(", ", SIDES) + ", found " + direction);
        }
        for (int axis = 0; axis < 3; axis++) {
            int first = box[2 * axis];
            int last = box[2 * axis + 1];
            if (first < 1 || last < first || last > grid.count(axis) || axis == side / 2 && first != last) {
                throw refusal.apply("expected " + (axis == side / 2 ? "one value" : "a range") + " of "
                        + "ijk".charAt(axis) + " within 1 to " + grid.count(axis) + ", found " + first + " to " + last);
            }
        }
        List<Integer> sides = new ArrayList<>();
        for (int k = box[4] - 1; k < box[5]; k++) {
            for (int j = box[2] - 1; j < box[3]; j++) {
                for (int i = box[0] - 1; i < box[1]; i++) {
                    sides.add(6 * (i + grid.nx() * (j + grid.ny() * k)) + side);
                }
            }
        }
        return sides;
    }
}
