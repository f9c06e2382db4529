package org.imbibe.physics.twophase.model;

import org.imbibe.api.InputException;
import org.imbibe.api.law.Rock;

/** The cell as one law sees it. It notes what the law reads. */
class CellRock implements Rock {
    /** The bit of {@link #reads} for the pressure and the velocity. */
    static final long FLOW = 1L << 63;

    /** The columns from this one on share a bit. */
    static final int LAST_BIT = 62;

    private final CellProperties cells;
    private int cell;
    private double residualWetting;
    private double residualNonwetting;
    private int historyStart;
    private long reads;

    CellRock(CellProperties cells) {
        this.cells = cells;
    }

    /** Moves to a cell, in which the law's history starts at the given entry. */
    void moveTo(int next, double wetting, double nonwetting, int firstEntry) {
        cell = next;
        residualWetting = wetting;
        residualNonwetting = nonwetting;
        historyStart = cells.historySize * next + firstEntry;
    }

    /** Returns a bit for each of the {@link CellProperties#columns} that has been read, and {@link #FLOW}. */
    long reads() {
        return reads;
    }

    double capillaryFactor() {
        return cells.capillaryFactors.length == 0 ? 1 : cells.capillaryFactors[cell];
    }

    int historyStart() {
        return historyStart;
    }

    private double read(int column) {
        reads |= 1L << Math.min(column, LAST_BIT);
        return cells.columns[column][cell];
    }

    @Override
    public double porosity() {
        return read(CellProperties.POROSITY);
    }

    @Override
    public double permeability() {
        return read(CellProperties.PERMEABILITY);
    }

    @Override
    public int type() {
        if (cells.columns[CellProperties.TYPE].length == 0) {
            throw new InputException(
                    "rock.type", "missing. A law reads each cell's type, as one with number = auto does");
        }
        return (int) read(CellProperties.TYPE);
    }

    @Override
    public double property(String name) {
        for (int i = 0; i < cells.names.size(); i++) {
            if (cells.names.get(i).equalsIgnoreCase(name) && !Double.isNaN(read(CellProperties.NAMED + i))) {
                if (!cells.asked[i]) {
                    cells.asked[i] = true;
                }
                return read(CellProperties.NAMED + i);
            }
        }
        throw new InputException(
                "rock.property." + name, "missing. A law reads it, so every cell of that law needs it");
    }

    @Override
    public double pressure() {
        reads |= FLOW;
        return cells.pressure.length == 0 ? Double.NaN : cells.pressure[cell];
    }

    @Override
    public double velocity() {
        reads |= FLOW;
        return cells.speed.length == 0 ? Double.NaN : cells.speed[cell];
    }

    @Override
    public double history(int index) {
        return cells.history[historyStart + index];
    }

    @Override
    public double residualWetting() {
        return residualWetting;
    }

    @Override
    public double residualNonwetting() {
        return residualNonwetting;
    }
}
