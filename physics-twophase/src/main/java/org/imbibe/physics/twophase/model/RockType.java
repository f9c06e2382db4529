package org.imbibe.physics.twophase.model;

import org.imbibe.api.InputException;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.jspecify.annotations.Nullable;

/** A set of closure laws with its residual saturations, and what probing them reveals. */
public final class RockType {
    private static final int PROBES = 32;

    private final Definition definition;
    private final String prefix;
    private final boolean localMobility;
    private final boolean localCapillarity;
    private final boolean hasCapillarity;
    private @Nullable MobilityTable table;

    /**
     * What a case says of a rock type.
     *
     * @param cutoff the effective saturation within which an infinite capillary curve follows its tangent
     */
    public record Definition(
            RelativePermeability relperm,
            CapillaryPressure capillary,
            double residualWetting,
            double residualNonwetting,
            double wettingViscosity,
            double nonwettingViscosity,
            double cutoff) {}

    /**
     * Probes some laws.
     *
     * @param prefix what stands before their keys in the case
     */
    public RockType(Definition definition, String prefix) {
        this.definition = definition;
        this.prefix = prefix;
        if (!(mobileSpan() > 0)) {
            throw new InputException(
                    prefix + "residual.nonwetting",
                    "the two residual saturations leave nothing mobile; their sum must be below 1");
        }
        LawEvaluator probe = LawEvaluator.typical(this);
        for (int i = 0; i <= PROBES; i++) {
            double s = definition.residualWetting + mobileSpan() * i / PROBES;
            probe.wettingMobility(s);
            probe.nonwettingMobility(s);
        }
        localMobility = probe.readRock() || definition.relperm.historySize() > 0;
        probe = LawEvaluator.typical(this);
        boolean any = false;
        for (int i = 0; i <= PROBES; i++) {
            any |= probe.capillaryCurve(definition.residualWetting + mobileSpan() * i / PROBES) != 0;
        }
        localCapillarity = probe.readRock() || definition.capillary.historySize() > 0;
        hasCapillarity = any || localCapillarity;
    }

    Definition definition() {
        return definition;
    }

    /** Returns the wetting saturation at which the effective saturation is 0. */
    public double residualWetting() {
        return definition.residualWetting;
    }

    /** Returns the non-wetting saturation at which the effective saturation is 1. */
    public double residualNonwetting() {
        return definition.residualNonwetting;
    }

    /** Returns what stands before this type's keys in the case. */
    String prefix() {
        return prefix;
    }

    /** Returns the span of saturation between the residuals. */
    public double mobileSpan() {
        return 1 - definition.residualWetting - definition.residualNonwetting;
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
        return definition.relperm.historySize() + definition.capillary.historySize();
    }

    /** Returns the mobilities of a typical cell, which are those of every cell unless {@link #localMobility}. */
    public MobilityTable table() {
        if (table == null) {
            table = new MobilityTable(LawEvaluator.typical(this));
        }
        return table;
    }
}
