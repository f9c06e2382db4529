package org.imbibe.physics.twophase.model;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;
import org.jspecify.annotations.Nullable;

/** A set of closure laws with its residual saturations, and what probing them reveals. */
public final class RockType {
    private static final int PROBES = 32;

    private final Material material;
    private final String prefix;
    private final Case keys;
    private final boolean localMobility;
    private final boolean localCapillarity;
    private final boolean hasCapillarity;
    private @Nullable MobilityTable table;

    private RockType(Case keys, Material material, String prefix) {
        this.keys = keys;
        this.material = material;
        this.prefix = prefix;
        if (!(mobileSpan() > 0)) {
            throw new InputException(
                    prefix + "residual.nonwetting",
                    "the two residual saturations leave nothing mobile; their sum must be below 1");
        }
        Closure probe = Closure.typical(this);
        for (int i = 0; i <= PROBES; i++) {
            double s = material.residualWetting + mobileSpan() * i / PROBES;
            probe.wettingMobility(s);
            probe.nonwettingMobility(s);
        }
        localMobility = probe.readRock() || material.relperm.historySize() > 0;
        probe = Closure.typical(this);
        boolean any = false;
        for (int i = 0; i <= PROBES; i++) {
            any |= probe.capillaryCurve(material.residualWetting + mobileSpan() * i / PROBES) != 0;
        }
        localCapillarity = probe.readRock() || material.capillary.historySize() > 0;
        hasCapillarity = any || localCapillarity;
    }

    static List<RockType> of(Case keys) {
        List<RockType> types = new ArrayList<>();
        for (Material material : keys.materials()) {
            String prefix = keys.prefix(types.size());
            types.add(types.stream()
                    .filter(type -> type.sameLawsAs(material))
                    .findFirst()
                    .orElseGet(() -> new RockType(keys, material, prefix)));
        }
        return List.copyOf(types);
    }

    private boolean sameLawsAs(Material other) {
        return material.relperm.equals(other.relperm)
                && material.capillary.equals(other.capillary)
                && material.residualWetting == other.residualWetting
                && material.residualNonwetting == other.residualNonwetting;
    }

    public Material material() {
        return material;
    }

    Case keys() {
        return keys;
    }

    /** Returns what stands before this type's keys in the case. */
    String prefix() {
        return prefix;
    }

    /** Returns the span of saturation between the residuals. */
    public double mobileSpan() {
        return 1 - material.residualWetting - material.residualNonwetting;
    }

    public boolean hasCapillarity() {
        return hasCapillarity;
    }

    /** Returns whether the relative permeabilities differ from cell to cell, so that no one table holds them. */
    public boolean localMobility() {
        return localMobility;
    }

    /** Returns whether the capillary curve differs from cell to cell by more than its scale. */
    public boolean localCapillarity() {
        return localCapillarity;
    }

    int historySize() {
        return material.relperm.historySize() + material.capillary.historySize();
    }

    /** Returns the mobilities of a typical cell, which are those of every cell unless {@link #localMobility}. */
    public MobilityTable table() {
        if (table == null) {
            table = new MobilityTable(Closure.typical(this));
        }
        return table;
    }
}
