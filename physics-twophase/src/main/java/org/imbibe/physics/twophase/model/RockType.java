package org.imbibe.physics.twophase.model;

import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.SimulationException;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.jspecify.annotations.Nullable;

/**
 * The curves that some cells share: the laws with one set of numbers and residual saturations, in rock that agrees in
 * all that the laws read of it. A mesh may have as many types as cells.
 */
public final class RockType {
    /** Laws that cannot be tabulated still get a table, for estimates of speeds. It needs no more intervals than these. */
    private static final int FOR_ESTIMATES = 128;

    private final Definition definition;
    private final CellProperties sample;
    private final int intervals;
    private final boolean tabulated;
    private long reads;
    private boolean localMobility;
    private boolean localCapillarity;
    private boolean hasCapillarity;
    private boolean hasRelaxation;
    private @Nullable MobilityTable table;

    /**
     * The laws of a type.
     *
     * @param prefix what stands before their keys in the case
     * @param cutoff the effective saturation within which an infinite capillary curve follows its tangent
     */
    record Definition(
            String prefix,
            RelativePermeability relperm,
            CapillaryPressure capillary,
            double residualWetting,
            double residualNonwetting,
            double wettingViscosity,
            double nonwettingViscosity,
            double cutoff) {
        int historySize() {
            return relperm.historySize() + capillary.historySize();
        }
    }

    /** Takes the laws, and a copy of one of the type's cells. */
    RockType(Definition definition, CellProperties sample, int intervals, boolean tabulated) {
        this.definition = definition;
        this.sample = sample;
        this.intervals = intervals;
        this.tabulated = tabulated;
    }

    /** Evaluates the laws in the type's cell, to hold them to their contracts and find out what they read. */
    void examine(Notes notes) {
        if (!(mobileSpan() > 0)) {
            throw new InputException(
                    prefix() + "residual.nonwetting",
                    "the two residual saturations leave nothing mobile; their sum must be below 1");
        }
        LawEvaluator laws = new LawEvaluator(sample, this);
        boolean flowUnknown = sample.pressure.length == 0;
        LawCheck check = new LawCheck(laws, intervals);
        attempt(laws, flowUnknown, () -> laws.remember(1, true));
        attempt(laws, flowUnknown, () -> check.relperm(notes));
        localMobility =
                !tabulated || definition.relperm.historySize() > 0 || (laws.relpermReads() & CellRock.FLOW) != 0;
        if (!localMobility) {
            table = new MobilityTable(laws, intervals);
        }
        attempt(laws, flowUnknown, () -> hasCapillarity = check.capillary());
        localCapillarity = hasCapillarity && !tabulated
                || definition.capillary.historySize() > 0
                || (laws.capillaryReads() & CellRock.FLOW) != 0
                || laws.readTrapped() && localMobility;
        if (definition.historySize() > 0) {
            attempt(laws, flowUnknown, check::scanningCurves);
        }
        reads = laws.relpermReads() | laws.capillaryReads();
        // The scale and the relaxation are never tabulated, so what they read parts no types.
        LawEvaluator other = new LawEvaluator(sample, this);
        attempt(other, flowUnknown, () -> hasRelaxation = new LawCheck(other, intervals).relaxation());
        hasRelaxation |= other.capillaryReads() != 0;
        reads |= other.capillaryReads() & CellRock.FLOW;
        LawEvaluator scale = new LawEvaluator(sample, this);
        attempt(scale, flowUnknown, scale::capillaryScale);
        if ((scale.capillaryReads() & CellRock.FLOW) != 0) {
            throw new InputException(
                    prefix() + "capillary",
                    "the scale of a capillary law cannot read the flow; read it in the method pressure");
        }
        hasCapillarity |= localCapillarity || hasRelaxation;
    }

    /** Until the first pressure is known, a law that reads the flow is given NaN, and is examined again later. */
    private static void attempt(LawEvaluator laws, boolean flowUnknown, Runnable work) {
        try {
            work.run();
        } catch (SimulationException | InputException e) {
            if (!flowUnknown || ((laws.relpermReads() | laws.capillaryReads()) & CellRock.FLOW) == 0) {
                throw e;
            }
        }
    }

    /** Gives the type's cell a flow, if the laws read it. */
    void observe(double pressure, double speed, Notes notes) {
        if (readsFlow()) {
            boolean first = sample.pressure.length == 0;
            sample.pressure = new double[] {pressure};
            sample.speed = new double[] {speed};
            table = localMobility ? null : table;
            if (first) {
                long before = reads;
                examine(notes);
                reads |= before;
            }
        }
    }

    Definition definition() {
        return definition;
    }

    CellProperties sample() {
        return sample;
    }

    /** Returns what the curves read, as {@link CellRock#reads}. */
    long reads() {
        return reads;
    }

    boolean readsFlow() {
        return (reads & CellRock.FLOW) != 0;
    }

    /** Returns what stands before this type's keys in the case. */
    String prefix() {
        return definition.prefix;
    }

    /** Returns the wetting saturation at which the effective saturation is 0. */
    public double residualWetting() {
        return definition.residualWetting;
    }

    /** Returns the non-wetting saturation at which the effective saturation is 1. */
    public double residualNonwetting() {
        return definition.residualNonwetting;
    }

    /** Returns the span of saturation between the residuals. */
    public double mobileSpan() {
        return 1 - definition.residualWetting - definition.residualNonwetting;
    }

    /** Returns how many intervals a table of this type should have: a power of two, smaller where types are many. */
    public int intervals() {
        return intervals;
    }

    /** Returns whether a law remembers anything. */
    public boolean hasHistory() {
        return definition.historySize() > 0;
    }

    /** Returns whether the phases can have different pressures. */
    public boolean hasCapillarity() {
        return hasCapillarity;
    }

    /** Returns whether the capillary pressure is dynamic; see {@link LawEvaluator#relaxation}. */
    public boolean hasRelaxation() {
        return hasRelaxation;
    }

    /** Returns whether no table holds the relative permeabilities: they have a history, read the flow, or types are too many. */
    public boolean localMobility() {
        return localMobility;
    }

    /** Returns the same of the capillary curve. */
    public boolean localCapillarity() {
        return localCapillarity;
    }

    /** Returns the mobilities. With {@link #localMobility} they are only an estimate: see {@link LawEvaluator#typical}. */
    public MobilityTable table() {
        MobilityTable known = table;
        if (known == null) {
            known = new MobilityTable(LawEvaluator.typical(this), Math.min(intervals, FOR_ESTIMATES));
            table = known;
        }
        return known;
    }
}
