package org.imbibe.scheme.bounded.advection;

import jakarta.inject.Inject;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;

/**
 * An artificial viscosity across the flow, at fronts that raise the mobility. Upwinding damps ripples on a front that
 * runs obliquely to the mesh, but not on one that runs along an axis, so a thin finger would grow there. The remedy is
 * that of crosswind diffusion (Codina, 1993): after each step, saturation diffuses by
 *
 * <pre>ν Δt (I − u uᵀ / |u|²),  ν Δt = c h² max(0, Δ ln λ) cos²(u, ∇s),</pre>
 *
 * where Δ ln λ is the step's change of the total mobility. It counts in full where λ is twice that of the displaced
 * phase alone, and not at all where it is less. ν is O(h) where the solution is smooth, so second order is kept, and a
 * smooth front that is normal to the flow feels nothing. A face's flux is limited to run from the wetter cell to the
 * drier, which keeps the bounds. It moves no trapped fluid, and vanishes between laws that are not alike. It falls with
 * the contrast of permeability and where buoyancy outruns the flow, since then those decide the shape of the
 * front. Corner-point grids, whose cells may be degenerate, go without.
 */
public final class CrosswindDiffusion {
    /** The share of a cell that one sweep may exchange; up to 1 keeps the bounds. */
    private static final double MOST_EXCHANGED = 0.9;

    private static final int SWEEPS = 2;

    /** The c that keeps radial floods round from 32 to 192 cells in radius, at viscosity ratios up to 1000. */
    private static final double COEFFICIENT = 5;

    private final double factor;
    private final Mesh mesh;
    private final Faces faces;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final GradientRecovery recovery;
    private final double[] sinking;
    private final double excessDensity;

    @Inject
    CrosswindDiffusion(
            double factor,
            MaterialLaws materials,
            Fluids fluids,
            HalfTransmissibilities halves,
            Buoyancy buoyancy,
            GradientRecovery recovery) {
        sinking = buoyancy.conductances();
        double p = fluids.referencePressure();
        excessDensity = fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p);
        this.factor = factor;
        this.fluids = fluids;
        this.materials = materials;
        this.halves = halves;
        this.recovery = recovery;
        medium = materials.medium();
        mesh = medium.mesh();
        faces = mesh.faces();
    }

    /** Returns the state after the diffusion that goes with a step. All processes call this together. */
    public State apply(State now, State next) {
        if (!mesh.regular()) {
            return next;
        }
        double[] strength = new double[mesh.cellsWithGhosts()];
        double[] greatest = Loops.maxima(mesh.workers(), strength.length, (from, to) -> {
            MobilityEvaluator laws = materials.mobilities();
            double most = 0;
            for (int cell = from; cell < to; cell++) {
                strength[cell] = strength(cell, laws, now.saturation()[cell], next.saturation()[cell]);
                most = Math.max(most, strength[cell]);
            }
            return new double[] {most};
        });
        double most = mesh.halo().communicator().max(greatest[0]);
        int sweeps = (int) Math.min(SWEEPS, Math.ceil(2 * most * mesh.dimension() / MOST_EXCHANGED));
        State state = next;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            state = sweep(state, strength, 1.0 / sweeps);
        }
        return state;
    }

    /** Returns ν Δt / h² in a cell, before the directions count. */
    private double strength(int cell, MobilityEvaluator laws, double before, double after) {
        if (before == after) {
            return 0;
        }
        double mobility = laws.at(cell).wetting(after) + laws.nonwetting(after);
        double rise = mobility / (laws.wetting(before) + laws.nonwetting(before));
        double excess = mobility / (after > before ? laws.nonwetting(0) : laws.wetting(1)) - 1;
        return rise > 1 && excess > 0 ? factor * COEFFICIENT * Math.log(rise) * Math.min(1, excess) : 0;
    }

    private State sweep(State state, double[] strength, double share) {
        double[] gradients = recovery.gradients(state.saturation());
        double[] moved = new double[faces.count()];
        mesh.workers().split(faces.interior(), 4096, (from, to, worker) -> {
            MobilityEvaluator laws = materials.mobilities();
            for (int face = from; face < to; face++) {
                int i = faces.inner()[face];
                int j = faces.outer()[face];
                double nu = share * Math.max(strength[i], strength[j]);
                if (nu > 0 && alike(i, j)) {
                    moved[face] = exchange(face, i, j, nu, settling(face, laws.at(i)), state, gradients)
                            * mobileShare(i, j, state.saturation(), laws);
                }
            }
        });
        double[] wetting = state.wetting().clone();
        double[] nonwetting = state.nonwetting().clone();
        mesh.workers().split(mesh.cells(), 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double lost = 0;
                for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                    lost += (1 - 2 * (faces.sides()[k] & 1)) * moved[faces.sides()[k] >> 1];
                }
                wetting[cell] -= lost;
                nonwetting[cell] += lost;
            }
        });
        mesh.halo().share(wetting);
        mesh.halo().share(nonwetting);
        return State.ofAmounts(fluids, state.time(), wetting, nonwetting, null, state.pressure());
    }

    /** Returns the velocity at which buoyancy drives the pure phases past each other through a face. */
    private double settling(int face, MobilityEvaluator laws) {
        return sinking.length == 0
                ? 0
                : excessDensity
                        * sinking[face]
                        / faces.areas()[face]
                        * MobilityTable.series(laws.wetting(1), laws.nonwetting(0));
    }

    private boolean alike(int i, int j) {
        return materials.type(i).equals(materials.type(j))
                || (medium.material()[i] == medium.material()[j] && materials.alike(i, j));
    }

    /** Returns the share of the fall in saturation that can be evened out without moving fluid that a cell holds fast. */
    private double mobileShare(int i, int j, double[] saturation, MobilityEvaluator laws) {
        int wet = saturation[i] > saturation[j] ? i : j;
        int dry = i + j - wet;
        double fall = saturation[wet] - saturation[dry];
        double mobile =
                Math.min(saturation[wet] - laws.at(wet).low(), laws.at(dry).high() - saturation[dry]);
        return mobile >= fall ? 1 : mobile > 0 ? mobile / fall : 0;
    }

    /** Returns the wetting amount that passes from the inner cell to the outer, for as much of the other phase. */
    private double exchange(int face, int i, int j, double nu, double settling, State state, double[] gradients) {
        double[] n = faces.directions();
        int normal = faces.direction(face);
        double[] u = state.pressure().velocity();
        double near = halves.along(face, i, n, normal);
        double far = -halves.along(face, j, n, normal);
        double fall = state.saturation()[i] - state.saturation()[j];
        double normalSlope = -fall / (near + far);
        double uu = 0;
        double un = 0;
        double ug = 0;
        double gn = 0;
        double gg = 0;
        for (int axis = 0; axis < 3; axis++) {
            double velocity = u[3 * i + axis] + u[3 * j + axis];
            double gradient = (gradients[3 * i + axis] + gradients[3 * j + axis]) / 2;
            uu += velocity * velocity;
            un += velocity * n[normal + axis];
            ug += velocity * gradient;
            gn += gradient * n[normal + axis];
            gg += gradient * gradient;
        }
        if (!(uu > 0 && gg > 0 && near > 0 && far > 0) || fall == 0) {
            return 0;
        }
        double alongFlow = ug + un * (normalSlope - gn);
        double crossing = Math.max(0, Math.min(1, 1 - un * alongFlow / (uu * normalSlope)));
        double[] k = medium.permeability();
        double loosest = 0;
        for (int axis = 0; axis < 3; axis++) {
            loosest =
                    Math.max(loosest, Math.max(k[PorousMedium.ENTRIES * i + axis], k[PorousMedium.ENTRIES * j + axis]));
        }
        double open = halves.transmissibility(face) * (near + far) / (faces.areas()[face] * loosest);
        double room = faces.areas()[face]
                * Math.min(
                        (state.wetting()[i] + state.nonwetting()[i]) * near / mesh.volumes()[i],
                        (state.wetting()[j] + state.nonwetting()[j]) * far / mesh.volumes()[j]);
        double aligned = ug * ug / ((uu + 4 * settling * settling) * gg);
        return Math.min(MOST_EXCHANGED / mesh.dimension(), 2 * nu * crossing * open * aligned) * room * fall;
    }
}
