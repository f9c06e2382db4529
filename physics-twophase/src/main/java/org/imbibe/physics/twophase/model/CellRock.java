package org.imbibe.physics.twophase.model;

import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** The cell as one law sees it. It notes whether the law reads anything that differs between cells. */
final class CellRock implements Rock {
    private static final double TYPICAL_POROSITY = 0.2;
    private static final double TYPICAL_PERMEABILITY = 1e-12;

    private final @Nullable PorousMedium medium;
    private RockType.Definition material;
    private int cell;
    private int historyStart;
    private boolean read;

    /** Without a medium, the view is of a typical rock with no history. */
    CellRock(@Nullable PorousMedium medium, RockType.Definition material) {
        this.medium = medium;
        this.material = material;
    }

    void moveTo(int cell, RockType.Definition material, int historyStart) {
        this.cell = cell;
        this.material = material;
        this.historyStart = historyStart;
    }

    boolean wasRead() {
        return read;
    }

    int historyStart() {
        return historyStart;
    }

    @Override
    public double porosity() {
        read = true;
        return medium == null ? TYPICAL_POROSITY : medium.porosity()[cell];
    }

    @Override
    public double permeability() {
        read = true;
        return medium == null ? TYPICAL_PERMEABILITY : medium.meanPermeability(cell);
    }

    @Override
    public double history(int index) {
        read = true;
        return medium == null ? 0 : medium.history()[historyStart + index];
    }

    @Override
    public double residualWetting() {
        return material.residualWetting();
    }

    @Override
    public double residualNonwetting() {
        return material.residualNonwetting();
    }
}
