package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.State;

/** What holds throughout one step: the flow, buoyancy, and which faces capillarity dominates. */
final class FaceRegimes {
    /** The cell Péclet number above which capillarity is weak. It is not round, so that round data is not on the edge. */
    private static final double PECLET = 1.0731;

    final TwoPointNetwork network;
    final Flow flow;

    /** For each face, the amount in a unit volume, and the wetting flux that buoyancy drives for γ = 1. */
    final double[] packing;

    final double[] buoyancy;

    /** The faces on which capillarity is too weak to keep a centred flux monotone. */
    final boolean[] weak;

    /** The faces on which capillarity bears about half of the buoyancy or more, and which are thus near equilibrium. */
    final boolean[] borne;

    /** Each cell's net gain of amount in a second. */
    final double[] gain;

    /** Each cell's source terms, as a linked list that ends with -1. */
    final int[] firstTerm;

    final int[] nextTerm;

    final boolean anyWeak;
    final boolean anyWeakBuoyancy;

    private final Fluids fluids;

    /** Brings the sites to the start of a step, and classifies the faces by them. */
    static FaceRegimes atStart(TwoPointNetwork network, SiteProperties sites, Buoyancy gravity, State now, Flow flow) {
        sites.begin(flow.pressure().means());
        sites.evaluate(now.saturation(), now.time());
        return new FaceRegimes(network, flow, sites, gravity.conductances());
    }

    private FaceRegimes(TwoPointNetwork network, Flow flow, SiteProperties sites, double[] sinking) {
        this.network = network;
        this.flow = flow;

        fluids = network.fluids;
        int count = network.faces.count();
        packing = new double[count];
        buoyancy = new double[count];
        weak = new boolean[count];
        borne = new boolean[count];

        network.mesh.workers().split(count, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                if (network.outer[face] >= 0) {
                    classify(face, sinking.length == 0 ? 0 : sinking[face], sites);
                }
            }
        });
        double[] any = new double[2];
        for (int face = 0; face < count; face++) {
            if (weak[face]
                    && (face < network.faces.interior() || network.contact[face] != TwoPointNetwork.Contact.NONE)) {
                any[0] = 1;
                any[1] = buoyancy[face] != 0 ? 1 : any[1];
            }
        }
        network.mesh.halo().communicator().max(any);
        anyWeak = any[0] > 0;
        anyWeakBuoyancy = any[1] > 0;
        gain = gains();
        firstTerm = new int[network.cells];
        nextTerm = new int[flow.terms().count()];
        Arrays.fill(firstTerm, -1);
        for (int term = 0; term < nextTerm.length; term++) {
            nextTerm[term] = firstTerm[flow.terms().cell(term)];
            firstTerm[flow.terms().cell(term)] = term;
        }
    }

    private void classify(int face, double sinking, SiteProperties sites) {
        double p = meanPressure(face);
        packing[face] = fluids.mobilityFactor(fluids.nonwetting(), p);
        double whole = sinking * excessDensity(face);
        double twoPoint = twoPointBuoyancy(face);
        double flux = Math.abs(flow.flux()[face]);
        double counterflow = network.greatestCounterflow[face];
        double limit = PECLET * network.strength[face];
        double suction = network.transmissibility[face]
                * (sites.pressure[network.outer[face]] - sites.pressure[network.inner[face]]);
        borne[face] = suction * twoPoint < 0 && Math.abs(suction) > 0.4871 * Math.abs(twoPoint);
        boolean capillary = network.contact[face] != TwoPointNetwork.Contact.NONE;
        weak[face] = !capillary || flux + (borne[face] ? 0 : counterflow * Math.abs(whole)) > limit;
        buoyancy[face] = weak[face] ? whole : twoPoint;
    }

    /** Returns the part of a face's buoyancy that acts along the line between its sites. */
    double twoPointBuoyancy(int face) {
        return network.transmissibility[face]
                * (network.descent[2 * face] + network.descent[2 * face + 1])
                * excessDensity(face);
    }

    private double excessDensity(int face) {
        double p = meanPressure(face);
        return packing[face] * (fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p));
    }

    private double meanPressure(int face) {
        double[] means = flow.pressure().means();
        return (means[network.inner[face]] + means[network.cell[network.outer[face]]]) / 2;
    }

    private double[] gains() {
        double[] gains = new double[network.cells];
        int[] start = network.faces.start();
        int[] sides = network.faces.sides();
        for (int term = 0; term < flow.terms().count(); term++) {
            gains[flow.terms().cell(term)] += flow.terms().rate(term);
        }
        for (int cell = 0; cell < gains.length; cell++) {
            for (int k = start[cell]; k < start[cell + 1]; k++) {
                gains[cell] -= (1 - 2 * (sides[k] & 1)) * flow.flux()[sides[k] >> 1];
            }
        }
        return gains;
    }
}
