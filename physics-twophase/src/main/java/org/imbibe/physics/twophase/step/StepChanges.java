package org.imbibe.physics.twophase.step;

import jakarta.inject.Inject;
import java.util.stream.IntStream;
import org.imbibe.api.Domain;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;

/** How far a step moved the things that the pressure equation held fixed. */
final class StepChanges {
    /** A flow counts as still below this share of the domain's length in a whole run. */
    private static final double STILL = 1e-4;

    /** A step may last this share of the time in which buoyancy restores an interface. At 0.7 a flat one still sloshes. */
    private static final double OVERTURN = 0.45;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Domain domain;
    private final Buoyancy gravityTerms;

    @Inject
    StepChanges(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Domain domain,
            Buoyancy gravityTerms) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.domain = domain;
        this.gravityTerms = gravityTerms;
    }

    /** Returns the mean of max(|Δλ| / λ, |Δs| / 2), weighted by the flow through each cell. */
    double mobility(State now, State next, double duration) {
        double[] u = next.pressure().velocity();
        double still = STILL * (domain.high(0) - domain.low(0)) / duration;
        double[] totals = Loops.sums(mesh.workers(), mesh.cells(), (from, to) -> {
            MobilityEvaluator laws = materials.mobilities();
            double[] sums = new double[2];
            for (int cell = from; cell < to; cell++) {
                double speed = Math.sqrt(u[3 * cell] * u[3 * cell]
                        + u[3 * cell + 1] * u[3 * cell + 1]
                        + u[3 * cell + 2] * u[3 * cell + 2]);
                double weight = mesh.volumes()[cell] * (speed + still);
                double before = now.saturation()[cell];
                double after = next.saturation()[cell];
                if (before != after) {
                    double old = laws.at(cell).wetting(before) + laws.nonwetting(before);
                    double fresh = laws.wetting(after) + laws.nonwetting(after);
                    sums[0] += weight
                            * Math.max(Math.abs(fresh - old) / Math.max(fresh, old), Math.abs(after - before) / 2);
                }
                sums[1] += weight;
            }
            return sums;
        });
        mesh.halo().communicator().sum(totals);
        return totals[0] / totals[1];
    }

    /** Returns the change in the rate of compression, as a share of all the flow. */
    double storage(State now, State next, Flow flow) {
        State before = now.previous();
        if (before == null || !fluids.compressible()) {
            return 0;
        }
        double step = next.time() - now.time();
        double ratio = step / (now.time() - before.time());
        double[] sums = new double[2];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double p = next.pressure().means()[cell];
            double capacity = next.wetting()[cell] * fluids.packingSlope(fluids.wetting(), p)
                    + next.nonwetting()[cell] * fluids.packingSlope(fluids.nonwetting(), p)
                    + medium.poreVolume()[cell] * medium.compaction().slope(cell, p);
            double rise = p - now.pressure().means()[cell];
            sums[0] += capacity
                    * Math.abs(rise
                            - ratio
                                    * (now.pressure().means()[cell]
                                            - before.pressure().means()[cell]));
            // The last term lets a transient that has all but died out stop setting the step.
            sums[1] += capacity * (Math.abs(rise) + 0.01 * Math.abs(p - fluids.referencePressure()) + 1e-6);
        }
        for (int face : boundaries.open()) {
            sums[1] += step * Math.abs(flow.flux()[face]) / 2;
        }
        for (int term = 0; term < flow.terms().count(); term++) {
            sums[1] += step * Math.abs(flow.terms().rate(term)) / 2;
        }
        mesh.halo().communicator().sum(sums);
        return sums[1] > 0 ? sums[0] / sums[1] : 0;
    }

    /**
     * Returns the longest step in which buoyant circulation, which lags the saturation, cannot overshoot.
     * A displaced interface drives a circulation that restores it at the rate Δρ K g λ Δf² / (Δs φ h). Where the
     * through-flow renews a cell faster than that, the disturbance is carried off first.
     */
    double overturnTime(State state) {
        if (!fluids.buoyant() || boundaries.hasOutlet() && isOneRow()) {
            return Double.POSITIVE_INFINITY;
        }
        Faces faces = mesh.faces();
        double p = fluids.referencePressure();
        double excess = Math.abs(fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p));
        double[] sinking = gravityTerms.conductances();
        double[] pores = medium.poreVolume();
        double[] s = state.saturation();
        double[] rates = Loops.maxima(mesh.workers(), faces.interior(), (from, to) -> {
            MobilityEvaluator inner = materials.mobilities();
            MobilityEvaluator outer = materials.mobilities();
            double fastest = 0;
            for (int face = from; face < to; face++) {
                int a = faces.inner()[face];
                int b = faces.outer()[face];
                if (sinking[face] != 0 && Math.abs(s[a] - s[b]) > 1e-6) {
                    double jump = inner.at(a).fraction(s[a]) - outer.at(b).fraction(s[b]);
                    double mobility = MobilityTable.series(
                            inner.wetting(s[a]) + inner.nonwetting(s[a]), outer.wetting(s[b]) + outer.nonwetting(s[b]));
                    double slope = Math.min(Math.abs(jump / (s[a] - s[b])), 10);
                    double rate =
                            excess * Math.abs(sinking[face] * jump) * mobility * slope / Math.max(pores[a], pores[b]);
                    fastest = Math.max(fastest, rate - slope * renewal(state, a));
                }
            }
            return new double[] {fastest};
        });
        return OVERTURN / mesh.halo().communicator().max(rates[0]);
    }

    /** Nothing can circulate in a core of one row of cells. */
    private boolean isOneRow() {
        Faces faces = mesh.faces();
        boolean across = IntStream.range(0, faces.interior()).anyMatch(face -> Math.abs(faces.normals()[3 * face]) < 1);
        return mesh.halo().communicator().max(across ? 1 : 0) == 0;
    }

    private double renewal(State state, int cell) {
        double[] u = state.pressure().velocity();
        double speed = Math.abs(u[3 * cell]) + Math.abs(u[3 * cell + 1]) + Math.abs(u[3 * cell + 2]);
        return speed / (medium.porosity()[cell] * mesh.diameter(cell));
    }
}
