package org.imbibe.physics.twophase.model;

import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Mesh;

/**
 * How fast buoyancy restores a displaced interface. A flux through a face between unlike mixtures changes the weight of
 * a cell, which drives a circulation against that flux at the rate Δρ K g λ Δf² / (Δs φ h). Where the through-flow renews
 * the cell faster than that, the disturbance is carried off first. An instance serves one thread and one state.
 */
public final class OverturnRates {
    /** A step may last this share of the time in which buoyancy restores an interface. At 0.7 a flat one still sloshes. */
    public static final double STABLE = 0.45;

    private static final double STEEPEST = 10;
    /** The slope of f is the steepest of its chord and of this share of it at either end. */
    private static final double PROBE = 0.1;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final double[] sinking;
    private final double excess;
    private final double[] s;
    private final double[] velocity;
    private final MobilityEvaluator inner;
    private final MobilityEvaluator outer;

    /** Prepares for a state of buoyant fluids. */
    public OverturnRates(PorousMedium medium, MaterialLaws materials, Fluids fluids, Buoyancy buoyancy, State state) {
        mesh = medium.mesh();
        this.medium = medium;
        sinking = buoyancy.conductances();
        double p = fluids.referencePressure();
        excess = fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p);
        s = state.saturation();
        velocity = state.pressure().velocity();
        inner = materials.mobilities();
        outer = materials.mobilities();
    }

    /** Returns the longest step in which the circulation cannot overshoot. All processes call this together. */
    public static double longestStep(
            MaterialLaws materials, PorousMedium medium, Fluids fluids, Buoyancy buoyancy, State state) {
        Mesh mesh = medium.mesh();
        double[] fastest = Loops.maxima(mesh.workers(), mesh.faces().interior(), (from, to) -> {
            OverturnRates rates = new OverturnRates(medium, materials, fluids, buoyancy, state);
            double part = 0;
            for (int face = from; face < to; face++) {
                part = Math.max(part, rates.at(face));
            }
            return new double[] {part};
        });
        return STABLE / mesh.halo().communicator().max(Math.max(0, fastest[0]));
    }

    /** Returns the rate on an interior face, in 1/s; zero or less if there is none. */
    public double at(int face) {
        int a = mesh.faces().inner()[face];
        int b = mesh.faces().outer()[face];
        if (sinking[face] == 0 || Math.abs(s[a] - s[b]) <= 1e-6) {
            return 0;
        }
        double jump = inner.at(a).fraction(s[a]) - outer.at(b).fraction(s[b]);

        double mobility = MobilityTable.series(
                inner.wetting(s[a]) + inner.nonwetting(s[a]), outer.wetting(s[b]) + outer.nonwetting(s[b]));
        double probe = PROBE * (s[b] - s[a]);
        double near = Math.max(
                Math.abs(inner.fraction(s[a] + probe) - inner.fraction(s[a])),
                Math.abs(outer.fraction(s[b] - probe) - outer.fraction(s[b])));
        double slope = Math.min(Math.max(Math.abs(jump), near / PROBE) / Math.abs(s[a] - s[b]), STEEPEST);
        double[] pores = medium.poreVolume();
        double rate = Math.abs(excess * sinking[face] * jump) * mobility * slope / Math.max(pores[a], pores[b]);
        return rate - slope * renewal(a);
    }

    private double renewal(int cell) {
        double speed =
                Math.abs(velocity[3 * cell]) + Math.abs(velocity[3 * cell + 1]) + Math.abs(velocity[3 * cell + 2]);
        return speed / (medium.porosity()[cell] * mesh.diameter(cell));
    }
}
