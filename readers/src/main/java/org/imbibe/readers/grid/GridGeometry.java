package org.imbibe.readers.grid;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.UnitSystem;

/** Reads the shapes of a deck's cells: from COORD and ZCORN, or from the sizes and tops of blocks. */
final class GridGeometry {
    private static final Map<String, Double> UNITS = Map.of("METRES", 1.0, "METERS", 1.0, "FEET", 0.3048, "CM", 0.01);

    private final Deck deck;
    private final CellArrays arrays;
    private final Notes notes;
    private final PillarGrid grid;

    private GridGeometry(Deck deck, CellArrays arrays, int[] shape, Notes notes) {
        this.deck = deck;
        this.arrays = arrays;
        this.notes = notes;
        grid = new PillarGrid(
                shape[0],
                shape[1],
                shape[2],
                new double[6 * (shape[0] + 1) * (shape[1] + 1)],
                new double[8 * shape[0] * shape[1] * shape[2]]);
    }

    /** Reads the cells, whose lengths have the given unit in metres. */
    static PillarGrid read(Deck deck, CellArrays arrays, int[] shape, double unit, Notes notes) {
        GridGeometry reader = new GridGeometry(deck, arrays, shape, notes);
        if (deck.has("COORD") || deck.has("ZCORN")) {
            reader.readCorners();
        } else {
            reader.readBlocks();
        }
        PillarGrid grid = reader.grid;
        Arrays.setAll(grid.pillars(), at -> unit * grid.pillars()[at]);
        Arrays.setAll(grid.depths(), at -> unit * grid.depths()[at]);
        return grid;
    }

    /** Returns the unit of length that the file names, in metres. */
    static Optional<Double> unit(Deck deck) {
        return deck.last("GRIDUNIT")
                .map(Keyword::first)
                .map(record -> Optional.ofNullable(UNITS.get(record.word(1, "METRES")))
                        .orElseThrow(() -> record.fault("expected METRES, FEET or CM, found " + record.text(1))))
                .or(() -> deck.declaredUnits().map(UnitSystem::length));
    }

    private void readCorners() {
        System.arraycopy(numbers("COORD", grid.pillars().length), 0, grid.pillars(), 0, grid.pillars().length);
        double[] zcorn = numbers("ZCORN", grid.depths().length);
        for (int at = 0; at < zcorn.length; at++) {
            int cell = at >> 3;
            int row = 2 * grid.position(cell, 1)
                    + (at >> 1 & 1)
                    + 2 * grid.ny() * (2 * grid.position(cell, 2) + (at >> 2 & 1));
            grid.depths()[at] = zcorn[2 * grid.position(cell, 0) + (at & 1) + 2 * grid.nx() * row];
        }
        if (risesWithK()) {
            throw keyword("ZCORN")
                    .fault(
                            "ZCORN must hold depths, which grow with k, but these fall; if they are elevations, change their sign");
        }
        int moved = grid.untangle();
        if (moved > 0) {
            notes.add(
                    "path",
                    moved
                            + " corners of ZCORN lie above the corner before them in their column, and were moved down to it");
        }
        refuseOldTransmissibilities();
    }

    private boolean risesWithK() {
        return IntStream.range(0, grid.cells())
                        .map(cell -> Double.compare(grid.meanDepth(cell, 1), grid.meanDepth(cell, 0)))
                        .sum()
                < 0;
    }

    /** On level blocks, and only there, the block-centred formulas give the same numbers. */
    private void refuseOldTransmissibilities() {
        deck.last("OLDTRAN").or(() -> deck.last("OLDTRANR")).ifPresent(keyword -> {
            throw keyword.fault(keyword.name() + " is supported only for blocks in level layers");
        });
    }

    private void readBlocks() {
        double[] xs = planes("DX", 0);
        double[] ys = planes("DY", 1);
        for (int pillar = 0; pillar < xs.length * ys.length; pillar++) {
            for (int at = 6 * pillar; at < 6 * pillar + 6; at += 3) {
                grid.pillars()[at] = xs[pillar % xs.length];
                grid.pillars()[at + 1] = ys[pillar / xs.length];
            }
        }
        double[] thickness = sizes("DZ", 2);
        double[] tops = arrays.values("TOPS");
        double[] pillarTops = deck.has("DEPTHZ") ? numbers("DEPTHZ", xs.length * ys.length) : new double[0];
        int layer = grid.stride(2);
        boolean level = pillarTops.length == 0;
        for (int cell = 0; cell < grid.cells(); cell++) {
            for (int corner = 0; corner < 4; corner++) {
                double top = cell >= layer
                        ? grid.depth(cell - layer, corner + 4)
                        : pillarTops.length > 0 ? pillarTops[grid.pillar(cell, corner)] : tops[cell];
                if (Double.isNaN(top)) {
                    throw deck.file().fault(0, "TOPS has no value for the cell " + grid.describe(cell));
                }
                grid.depths()[8 * cell + corner] = top;
                grid.depths()[8 * cell + corner + 4] = top + thickness[cell];
            }
            if (Math.abs(tops[cell] - grid.depth(cell, 0)) > 1e-3 * thickness[cell] + 1e-6 * Math.abs(tops[cell])) {
                notes.add(
                        "path",
                        arrays.place("TOPS") + ": TOPS below the first layer does not agree with DZ, and is not used:"
                                + " each block begins where the one above it ends, as in OPM Flow");
            }
            int first = cell - cell % layer;
            level &= grid.depth(cell, 0) == grid.depth(first, 0) && thickness[cell] == thickness[first];
        }
        if (!level) {
            refuseOldTransmissibilities();
        }
    }

    /** Returns where the planes between the blocks lie along i or j. */
    private double[] planes(String name, int axis) {
        double[] sizes = sizes(name, axis);
        double[] planes = new double[grid.count(axis) + 1];
        for (int cell = 0; cell < sizes.length; cell++) {
            int place = grid.position(cell, axis);
            if (Math.abs(sizes[cell] - sizes[place * grid.stride(axis)]) > 1e-6 * sizes[cell]) {
                throw new InputException(arrays.place(name) + ": " + name + " may vary only with " + "ij".charAt(axis)
                        + ", but differs in the cell " + grid.describe(cell) + "; give such a grid by COORD and ZCORN");
            }
        }
        for (int place = 0; place < grid.count(axis); place++) {
            planes[place + 1] = planes[place] + sizes[place * grid.stride(axis)];
        }
        return planes;
    }

    /** Returns a size for each cell, from an array such as DX or a vector such as DXV. */
    private double[] sizes(String name, int axis) {
        double[] sizes = arrays.values(name);
        if (deck.has(name + "V")) {
            double[] vector = numbers(name + "V", grid.count(axis));
            Arrays.setAll(sizes, cell -> Double.isNaN(sizes[cell]) ? vector[grid.position(cell, axis)] : sizes[cell]);
        } else if (!arrays.has(name)) {
            throw deck.file().fault(0, "has no " + name + "; a grid needs COORD and ZCORN, or DX, DY, DZ and TOPS");
        }
        for (int cell = 0; cell < sizes.length; cell++) {
            if (!(sizes[cell] >= 0)) {
                throw new InputException(arrays.place(name) + ": " + name + " is negative or missing in the cell "
                        + grid.describe(cell));
            }
        }
        return sizes;
    }

    private double[] numbers(String name, int count) {
        return keyword(name).numbers(count);
    }

    private Keyword keyword(String name) {
        return deck.last(name)
                .orElseThrow(
                        () -> deck.file().fault(0, "has no " + name + "; a corner-point grid needs COORD and ZCORN"));
    }
}
