package org.imbibe.physics.twophase.model;

import jakarta.inject.Inject;
import org.imbibe.api.PerMesh;
import org.imbibe.mesh.Faces;

/** How strongly gravity drives the phases past each other. */
@PerMesh
public final class Buoyancy {
    private final PorousMedium medium;
    private final Fluids fluids;
    private final double[] gravity;
    private final double excessDensity;
    private final double[] conductances;

    /** Measures the faces of a medium. */
    @Inject
    public Buoyancy(PorousMedium medium, BoundaryConditions boundaries, Fluids fluids, HalfTransmissibilities halves) {
        this.medium = medium;
        this.fluids = fluids;
        gravity = fluids.gravity();
        excessDensity = fluids.density(fluids.wetting(), fluids.referencePressure())
                - fluids.density(fluids.nonwetting(), fluids.referencePressure());
        conductances = new double[fluids.buoyant() ? medium.mesh().faces().count() : 0];
        medium.mesh().workers().split(conductances.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                conductances[face] = conductance(face, boundaries, halves);
            }
        });
    }

    /**
     * Returns, for each face, its area times n · K g, with K averaged as two rocks in series; empty if nothing is buoyant.
     * It is zero on outlets and boundaries without a pressure. Times ρ_w − ρ_n and λ_w λ_n / (λ_w + λ_n), it is the wetting flux that
     * buoyancy drives from the inner cell to the outer.
     */
    public double[] conductances() {
        return conductances;
    }

    /**
     * Returns the {@link #conductances} times ρ_w − ρ_n, in amounts at the mean pressure of each face's cells: the wetting
     * flux that buoyancy drives for a unit mobility.
     */
    public double[] fluxes(double[] pressure) {
        double[] flux = conductances.clone();
        int[] inner = medium.mesh().faces().inner();
        int[] outer = medium.mesh().faces().outer();
        medium.mesh().workers().split(flux.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                if (flux[face] != 0) {
                    double p = (pressure[inner[face]] + pressure[outer[face] < 0 ? inner[face] : outer[face]]) / 2;
                    double packing =
                            (fluids.mobilityFactor(fluids.wetting(), p) + fluids.mobilityFactor(fluids.nonwetting(), p))
                                    / 2;
                    flux[face] *=
                            packing * (fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p));
                }
            }
        });
        return flux;
    }

    /** Writes (ρ_w − ρ_n) K g, the velocity at which the wetting phase sinks in a cell for a unit mobility. */
    public void settlingVelocity(int cell, double[] velocity) {
        Tensors.apply(medium.permeability(), cell, gravity, 0, velocity);
        for (int axis = 0; axis < 3; axis++) {
            velocity[axis] *= excessDensity * fluids.gravityScale(medium.mesh(), cell);
        }
    }

    private double conductance(int face, BoundaryConditions boundaries, HalfTransmissibilities halves) {
        Faces faces = medium.mesh().faces();
        double drop = descent(2 * face, faces.inner()[face], halves);
        if (face < faces.interior()) {
            return halves.transmissibility(face) * (drop - descent(2 * face + 1, faces.outer()[face], halves));
        }
        Boundary boundary = boundaries.of(face);
        return boundary == null || boundary.heldPressure() == null || boundaries.outlet(face)
                ? 0
                : halves.transmissibility(face) * drop;
    }

    private double descent(int side, int cell, HalfTransmissibilities halves) {
        return fluids.gravityScale(medium.mesh(), cell)
                * (halves.along(side >> 1, cell, gravity, 0) + halves.skew(side, gravity, 0));
    }
}
