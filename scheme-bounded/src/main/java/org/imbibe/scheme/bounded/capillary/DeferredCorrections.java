package org.imbibe.scheme.bounded.capillary;

/**
 * Known additions to the implicit fluxes of a substep. Each fades out as the cell that gives, or the one that takes,
 * nears its bound, which keeps the equations monotone whatever its size.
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

    /** Whether the corrections make upwind fluxes second order, so that weak faces are not to be centred. */
    final boolean predicted;

    private final ImplicitSubstep substep;
    private final TwoPointNetwork network;

    DeferredCorrections(ImplicitSubstep substep, double[] reference, boolean predicted) {
        this.substep = substep;
        this.reference = reference;
        this.predicted = predicted;
        network = substep.regimes.network;
        faces = new double[network.faces.count()];
        gates = new double[faces.length];
        terms = new double[substep.regimes.flow.terms().count()];
    }

    /** Adds a face's correction to its flux at the given saturations. */
    void apply(int face, double[] s, double[] entry, DualNumber flux) {
        double rate = faces[face];
        int i = network.inner[face];
        int j = network.outer[face];
        double innerRoom = room(i, s, -rate);
        double outerRoom = face < network.faces.interior() ? room(j, s, rate) : 1;
        double open = 1;
        double nonwetting = substep.regimes.flow.flux()[face] - flux.value;
        double gate = 0;
        if (network.contact[face].different()) {
            // Where a barrier stops the non-wetting phase, a correction must not carry it across.
            gate = Math.max(gates[face], NARROWEST * Math.abs(rate));
            open = rate * (entry[j] - entry[i]) < 0 ? Math.abs(nonwetting) / gate : 1;
        }
        double share = Math.min(open, Math.min(innerRoom, outerRoom));
        if (share >= 1) {
            flux.value += rate;
        } else if (share == open) {
            double factor = 1 - rate * Math.signum(nonwetting) / gate;
            flux.set(flux.value + rate * share, factor * flux.inner, factor * flux.outer);
        } else if (share >= 0) {
            flux.value += rate * share;
            flux.inner += share == innerRoom ? Math.abs(rate) / width(i, -rate) : 0;
            flux.outer -= share == innerRoom ? 0 : Math.abs(rate) / width(j, rate);
        }
    }

    /** Returns a cell's distance from the bound that a gain of the given sign moves it to, over the {@link #width}. */
    double room(int cell, double[] s, double gain) {
        return (gain > 0 ? substep.upper[cell] - s[cell] : s[cell] - substep.lower[cell]) / width(cell, gain);
    }

    double width(int cell, double gain) {
        double distance = gain > 0 ? substep.upper[cell] - reference[cell] : reference[cell] - substep.lower[cell];
        return Math.max(NARROWEST, distance / 2);
    }
}
