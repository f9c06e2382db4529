package org.imbibe.readers.deck;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.UnitSystem;

/** A whole deck, with its units, its grid's shape and its arrays. */
final class ReservoirModel {
    private final Deck deck;
    private final UnitSystem units;
    private final int[] shape;
    private final CellArrays arrays;

    ReservoirModel(Deck deck) {
        this.deck = deck;
        units = deck.units();
        shape = deck.dimensions().orElseThrow(() -> deck.file().fault(0, "the deck has no DIMENS"));
        arrays = new CellArrays(deck, shape);
    }

    Deck deck() {
        return deck;
    }

    UnitSystem units() {
        return units;
    }

    int cells(int axis) {
        return shape[axis];
    }

    CellArrays arrays() {
        return arrays;
    }

    /** The last of the first keyword, among these, that the deck has. */
    Keyword require(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> deck.last(name).stream())
                .findFirst()
                .orElseThrow(() -> deck.file().fault(0, "the deck has no " + String.join(" or ", names)));
    }

    /** An array's values in the active cells; NaN where it has none. */
    DoubleStream active(String array) {
        return active(arrays.values(array));
    }

    private DoubleStream active(double[] values) {
        double[] flags = arrays.values("ACTNUM");
        return IntStream.range(0, values.length)
                .filter(cell -> flags[cell] != 0)
                .mapToDouble(cell -> values[cell]);
    }

    /** The numbers of the regions that have active cells, ascending. */
    int[] regions(String array) {
        return active(array)
                .mapToInt(number -> (int) number)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The range of the depths of the active cells' centres, in the deck's unit. */
    DoubleSummaryStatistics depths() {
        int layer = shape[0] * shape[1];
        double[] depths = new double[layer * shape[2]];
        if (deck.has("ZCORN")) {
            double[] corners = require("ZCORN").numbers(8 * depths.length);
            for (int n = 0; n < corners.length; n++) {
                int i = n % (2 * shape[0]) / 2;
                int j = n % (4 * layer) / (4 * shape[0]);
                depths[i + shape[0] * j + layer * (n / (8 * layer))] += corners[n] / 8;
            }
            return active(depths).summaryStatistics();
        }
        double[] tops = arrays.values("TOPS");
        double[] layers = deck.has("DZV") ? require("DZV").numbers(shape[2]) : new double[0];
        double[] heights = layers.length > 0 ? new double[depths.length] : arrays.complete("DZ");
        for (int cell = 0; cell < depths.length; cell++) {
            heights[cell] = layers.length > 0 ? layers[cell / layer] : heights[cell];
            if (Double.isNaN(tops[cell]) && cell >= layer) {
                tops[cell] = tops[cell - layer] + heights[cell - layer];
            }
            depths[cell] = tops[cell] + heights[cell] / 2;
        }
        return active(depths).summaryStatistics();
    }
}
