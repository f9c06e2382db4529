package org.imbibe.scheme.bounded.capillary;

import org.imbibe.forms.saturation.WettingTransfer;

/**
 * Known additions to the implicit fluxes of a substep, and the rates of an earlier stage that replace a share of them.
 * Each change fades out as the cell that gives, or the one that takes, nears its bound, which keeps saturation within
 * its bounds whatever the size of the change.
 */
final class DeferredCorrections {
    /** The narrowest range of saturation over which a correction fades. */
    private static final double NARROWEST = 1e-3;

    /** The wetting rate to add through each face, and into the rock through each source term. */
    final double[] faces;

    final double[] terms;

    /** Between different rocks, the flux of a phase below which a correction may not add to it in full. */
    final double[] gates;

    /** The saturations of cells and ghosts near which corrections apply in full. */
    final double[] reference;

    private final ImplicitSubstep substep;
    private final TwoPointNetwork network;
    /** The share of each implicit rate that the corrections replace. */
    private double replaced;

    DeferredCorrections(ImplicitSubstep substep, double[] reference) {
        this.substep = substep;
        this.reference = reference;
        network = substep.regimes.network;
        faces = new double[network.faces.count()];
        gates = new double[faces.length];
        terms = new double[substep.regimes.flow.terms().count()];
    }

    /** Adds a wetting rate through a face. */
    void add(int face, double rate) {
        faces[face] += rate;
        gates[face] = Math.max(gates[face], Math.abs(faces[face]));
    }

    /** Replaces a share of every rate, with the corrections so far, by the mean rate of an earlier stage. */
    void blend(WettingTransfer earlier, double duration, double share) {
        replaced = share;
        for (int face = 0; face < faces.length; face++) {
            faces[face] = (1 - share) * faces[face] + share * earlier.faces()[face] / duration;
            gates[face] *= 1 - share;
        }
        for (int term = 0; term < terms.length; term++) {
            terms[term] = (1 - share) * terms[term] + share * earlier.terms()[term] / duration;
        }
    }

    boolean blended() {
        return replaced > 0;
    }

    /** Corrects a face's flux at the given saturations. */
    void apply(int face, double[] s, double[] entry, DualNumber flux) {
        double rate = faces[face] - replaced * flux.value;
        if (rate == 0 && replaced == 0) {
            return;
        }
        int i = network.inner[face];
        int j = network.outer[face];
        double innerRoom = room(i, s, -rate);
        double outerRoom = face < network.faces.interior() ? room(j, s, rate) : 1;
        double open = 1;
        double nonwetting = substep.regimes.flow.flux()[face] - flux.value;
        double gate = 0;
        if (network.contact[face].different() && rate * (entry[j] - entry[i]) < 0) {
            // Where a barrier stops the non-wetting phase, a correction must not carry it across.
            gate = Math.max(gates[face], NARROWEST * Math.abs(faces[face]));
            open = Math.abs(nonwetting) < gate ? Math.abs(nonwetting) / gate : 1;
        }
        double share = Math.min(open, Math.min(innerRoom, outerRoom));
        if (share < 0) {
            return;
        }
        double value = flux.value + rate * Math.min(1, share);
        double kept = 1 - replaced * Math.min(1, share);
        if (share >= 1) {
            flux.times(kept);
        } else if (share == open) {
            double opening = rate * Math.signum(nonwetting) / gate;
            flux.times(kept - opening);
        } else if (share == innerRoom) {
            flux.times(kept).inner += Math.abs(rate) / width(i, -rate);
        } else {
            flux.times(kept).outer -= Math.abs(rate) / width(j, rate);
        }
        flux.value = value;
    }

    /** Corrects the rate of a source term that takes what is in its cell, with its slope as the inner one. */
    void applyToTerm(int term, int cell, double[] s, DualNumber source) {
        double rate = terms[term] - replaced * source.value;
        double room = rate == 0 ? 1 : room(cell, s, rate);
        if (room >= 0) {
            double share = Math.min(1, room);
            double fading = room < 1 ? Math.abs(rate) / width(cell, rate) : 0;
            source.set(source.value + share * rate, (1 - replaced * share) * source.inner - fading, 0);
        }
    }

    /** Returns a cell's distance from the bound that a gain of the given sign moves it to, over the {@link #width}. */
    private double room(int cell, double[] s, double gain) {
        return (gain > 0 ? substep.upper[cell] - s[cell] : s[cell] - substep.lower[cell]) / width(cell, gain);
    }

    private double width(int cell, double gain) {
        double distance = gain > 0 ? substep.upper[cell] - reference[cell] : reference[cell] - substep.lower[cell];
        return Math.max(NARROWEST, distance / 2);
    }
}
