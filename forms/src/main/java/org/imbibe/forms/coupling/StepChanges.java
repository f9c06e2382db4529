package org.imbibe.forms.coupling;

import jakarta.inject.Inject;
import org.imbibe.api.Domain;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;

/** How far a step moved the things that the pressure equation held fixed. */
final class StepChanges {
    /** A flow counts as still below this share of the domain's length in a whole run. */
    private static final double STILL = 1e-4;

    private final Mesh mesh;
    private final PorousMedium medium;

    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Domain domain;

    @Inject
    StepChanges(
            PorousMedium medium, MaterialLaws materials, BoundaryConditions boundaries, Fluids fluids, Domain domain) {
        mesh = medium.mesh();
        this.medium = medium;

        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.domain = domain;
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
}
