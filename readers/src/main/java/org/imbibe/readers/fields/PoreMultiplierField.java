package org.imbibe.readers.fields;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.DeckRecord;
import org.jspecify.annotations.Nullable;

/** A deck's pore volume of each cell, over the product of its bulk volume, PORO and NTG. */
@Plugin(
        name = "pore-multiplier",
        description = "What MULTPV, MULTREGP and PORV of a deck together do to the pore volume.")
public final class PoreMultiplierField implements Field {
    @Parameter("The deck, whose grid is the mesh.")
    private DataFile path;

    @Inject
    private Domain domain;

    private @Nullable LogicalGrid grid;
    private double[] multipliers = {};

    @Override
    public void prepare() {
        LogicalGrid cells = domain.logicalGrid()
                .orElseThrow(() -> new InputException("path", "the mesh does not number its cells by i, j and k"));
        int[] shape = {cells.cells(0), cells.cells(1), cells.cells(2)};
        Deck deck = Deck.read(path);
        if (!Arrays.equals(shape, deck.dimensions().orElse(shape))) {
            throw new InputException("path", "the deck's cells are not the mesh's " + Deck.describe(shape));
        }
        CellArrays arrays = new CellArrays(deck, shape);
        multipliers = arrays.complete("MULTPV");
        applyRegions(deck, arrays);
        if (arrays.has("PORV")) {
            applyVolumes(deck, arrays, cells);
        }
        grid = cells;
    }

    /** Of several records for one region, the last stands. */
    private void applyRegions(Deck deck, CellArrays arrays) {
        double[] factors = new double[multipliers.length];
        Arrays.fill(factors, 1);
        for (DeckRecord record : deck.all("MULTREGP").stream()
                .flatMap(keyword -> keyword.records().stream())
                .toList()) {
            if (record.integer(1, 0) > 0) {
                double[] regions = arrays.complete(
                        switch (record.atMost(3).word(3, "M")) {
                            case "M" -> "MULTNUM";
                            case "F" -> "FLUXNUM";
                            case "O" -> "OPERNUM";
                            default -> throw record.fault("item 3 must be M, F or O");
                        });
                int region = record.integer(1);
                double factor = record.number(2, 1);
                Arrays.setAll(factors, cell -> regions[cell] == region ? factor : factors[cell]);
            }
        }
        Arrays.setAll(multipliers, cell -> multipliers[cell] * factors[cell]);
    }

    /** PORV starts from the pores that the GRID section gives, and MULTPV of the EDIT section comes after it. */
    private void applyVolumes(Deck deck, CellArrays arrays, LogicalGrid cells) {
        double[] porosity = arrays.complete("PORO");
        double[] net = arrays.complete("NTG");
        double[] later = arrays.editedMultiplier("MULTPV");
        double[] plain = new double[multipliers.length];
        double[] start = new double[multipliers.length];
        double unit = deck.units().reservoirVolume();
        for (int cell = 0; cell < plain.length; cell++) {
            plain[cell] = cells.centre(cell).isEmpty() ? 0 : cells.volume(cell) * porosity[cell] * net[cell] / unit;
            start[cell] = later[cell] == 0 ? 0 : plain[cell] * multipliers[cell] / later[cell];
        }
        double[] pores = arrays.edit("PORV", start);
        for (int cell = 0; cell < plain.length; cell++) {
            if (plain[cell] == 0 && pores[cell] > 0 && cells.centre(cell).isPresent()) {
                throw new InputException(arrays.place("PORV") + ": PORV gives pores to a cell whose PORO or NTG is 0");
            }
            multipliers[cell] = plain[cell] == 0 ? 0 : later[cell] * pores[cell] / plain[cell];
        }
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return multipliers[Objects.requireNonNull(grid).indexAt(x, y, z)];
    }

    @Override
    public boolean dependsOn(int variable) {
        return variable < domain.dimension();
    }
}
