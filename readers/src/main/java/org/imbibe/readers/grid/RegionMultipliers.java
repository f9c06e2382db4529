package org.imbibe.readers.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.Keyword;

/** The factors of MULTREGT on the connections between two regions. Of the records for one pair, the last stands. */
final class RegionMultipliers {
    private final Map<String, Regions> byArray = new LinkedHashMap<>();

    /** An array of regions, and its records from the last to the first. */
    private record Regions(double[] numbers, List<Rule> rules) {}

    /** A region that is negative stands for any. */
    private record Rule(int first, int second, double factor, String axes, String kind) {
        boolean joins(double from, double to) {
            return (first < 0 || first == from) && (second < 0 || second == to);
        }

        boolean covers(int axis, boolean neighbours) {
            return axes.indexOf("XYZ".charAt(axis)) >= 0 && !kind.equals(neighbours ? "NNC" : "NONNC");
        }
    }

    RegionMultipliers(Deck deck, CellArrays arrays) {
        String array = "MULTNUM";
        for (Keyword keyword : deck.all("MULTREGT")) {
            for (DeckRecord record : keyword.records()) {
                if (record.size() > 0) {
                    array = switch (record.atMost(6).word(6, "")) {
                        case "" -> array;
                        case "M" -> "MULTNUM";
                        case "F" -> "FLUXNUM";
                        case "O" -> "OPERNUM";
                        default -> throw record.fault("item 6 must be M, F or O");
                    };
                    if (!arrays.has(array)) {
                        throw record.fault("there is no " + array + " to number the regions");
                    }
                    byArray.computeIfAbsent(array, name -> new Regions(arrays.complete(name), new ArrayList<>()))
                            .rules()
                            .add(0, rule(record));
                }
            }
        }
    }

    private static Rule rule(DeckRecord record) {
        Rule rule = new Rule(
                record.integer(1, -1),
                record.integer(2, -1),
                record.number(3),
                record.word(4, "XYZ"),
                record.word(5, "ALL"));
        if (rule.factor < 0) {
            throw record.fault("the factor is negative");
        }
        if (rule.first >= 0 && rule.first == rule.second) {
            throw record.fault("a factor within one region is not supported; use MULTIREG on MULTX and its kin");
        }
        if (!rule.axes.matches("X?Y?Z?") || !rule.kind.matches("ALL|NNC|NONNC|NOAQUNNC")) {
            throw record.fault("item 4 must list axes, as XY does, and item 5 must be ALL, NNC, NONNC or NOAQUNNC");
        }
        return rule;
    }

    /**
     * Returns the factor between two cells that meet along an axis.
     *
     * @param neighbours whether their indices along it differ by one, and the others not at all
     */
    double between(int cell, int axis, int other, boolean neighbours) {
        double factor = 1;
        for (Regions regions : byArray.values()) {
            double from = regions.numbers[cell];
            double to = regions.numbers[other];
            if (from != to) {
                factor *= regions.rules.stream()
                        .filter(rule -> rule.joins(from, to) || rule.joins(to, from))
                        .findFirst()
                        .filter(rule -> rule.covers(axis, neighbours))
                        .map(Rule::factor)
                        .orElse(1.0);
            }
        }
        return factor;
    }
}
