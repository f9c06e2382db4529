package org.imbibe.scheme.bounded.pressure;

import jakarta.inject.Inject;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.OverturnRates;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Tensors;

/**
 * Keeps long steps stable where buoyancy drives a circulation. The pressure equation takes the fluids' weight from known
 * saturations, so an interface that restores itself within a step would overshoot. Each face's flux F therefore meets a
 * resistance, F = T (Δp + drop) − σ (F − 0.6 F_old), which stands for the change of weight that it causes: the
 * free-surface stabilization of Kaus, Mühlhaus and May (2010). σ grows with the step times the {@link OverturnRates}.
 * It is zero where the step is stable without it; elsewhere the step is first order in time.
 */
final class BuoyancyDamping {

    /** One half would do if the rates were exact. */
    private static final double WEIGHT = 1.5;

    /** The share of the old flux that meets no resistance. All of it would act as inertia, and keep waves going. */
    private static final double MEMORY = 0.6;

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final Buoyancy buoyancy;
    private final HalfTransmissibilities halves;

    @Inject
    BuoyancyDamping(
            PorousMedium medium,
            MaterialLaws materials,
            Fluids fluids,
            Buoyancy buoyancy,
            HalfTransmissibilities halves) {
        this.medium = medium;
        this.materials = materials;
        this.fluids = fluids;
        this.buoyancy = buoyancy;
        this.halves = halves;
    }

    /** Changes each interior face's T and drop so that they include the damping. */
    void apply(PressureCoefficients coefficients, double[] conductance, double[] drop) {
        TimeLevel moment = coefficients.moment();
        if (!fluids.buoyant() || !moment.withinStep() || moment.implicit()) {
            return;
        }
        State latest = moment.now();

        Mesh mesh = medium.mesh();
        mesh.workers().split(mesh.faces().interior(), 4096, (from, to, worker) -> {
            OverturnRates rates = new OverturnRates(medium, materials, fluids, buoyancy, latest);
            for (int face = from; face < to; face++) {
                double sigma = WEIGHT * (moment.step() * rates.at(face) - OverturnRates.STABLE);
                if (sigma > 0 && conductance[face] > 0) {
                    double before = estimate(face, latest.pressure().velocity());
                    drop[face] += MEMORY * sigma * before / conductance[face];
                    conductance[face] /= 1 + sigma;
                }
            }
        });
    }

    /** Returns a face's flux as its cells' velocities give it. That of the tighter cell tells more. */
    private double estimate(int face, double[] velocity) {
        Faces faces = medium.mesh().faces();
        double near = halves.resistance(2 * face);
        double share = near / (near + halves.resistance(2 * face + 1));
        return faces.areas()[face]
                * (share * Tensors.dot(faces.directions(), faces.direction(face), velocity, 3 * faces.inner()[face])
                        + (1 - share)
                                * Tensors.dot(
                                        faces.directions(), faces.direction(face), velocity, 3 * faces.outer()[face]));
    }
}
