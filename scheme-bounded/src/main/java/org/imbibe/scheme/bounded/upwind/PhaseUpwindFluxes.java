package org.imbibe.scheme.bounded.upwind;

import jakarta.inject.Inject;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.State;

/**
 * The wetting flux λ_w (v + λ_n G) / (λ_w + λ_n) through each face, and its derivatives. v is the total flux, and G the
 * transmissibility times the difference between the phases' falls of potential. Each mobility is that of the cell which
 * its phase leaves, found from v and G as by Brenier and Jaffré (1991). The flux is monotone in both saturations.
 */
final class PhaseUpwindFluxes {
    /** For each face, the flux out of its inner cell, and its derivatives by the saturations of the inner and the outer. */
    final double[] rate;

    final double[] byInner;
    final double[] byOuter;
    final PhaseProperties phases;

    private final Mesh mesh;
    private final Faces faces;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Buoyancy buoyancy;
    private final HalfTransmissibilities halves;

    /** The part of each face's G that is due to gravity. */
    private final double[] sinking;

    private double[] total = {};

    @Inject
    PhaseUpwindFluxes(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Buoyancy buoyancy,
            HalfTransmissibilities halves) {
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.buoyancy = buoyancy;
        this.halves = halves;
        mesh = materials.medium().mesh();
        faces = mesh.faces();
        phases = new PhaseProperties(materials, fluids, 1);
        rate = new double[faces.count()];
        byInner = new double[rate.length];
        byOuter = new double[rate.length];
        sinking = new double[rate.length];
    }

    /** Takes the flow of a step. Each phase weighs what it does at its own pressure. */
    void begin(State start, Flow flow) {
        total = flow.flux();
        double[] pressure = flow.pressure().means();
        phases.begin(pressure);
        phases.evaluate(start.saturation());
        double[] conductances = buoyancy.conductances();
        double[] excess = new double[conductances.length == 0 ? 0 : pressure.length];
        for (int cell = 0; cell < excess.length; cell++) {
            excess[cell] = fluids.density(fluids.wetting(), pressure[cell])
                    - fluids.density(fluids.nonwetting(), pressure[cell] + phases.capillary[cell]);
        }
        for (int face = 0; face < conductances.length; face++) {
            int inner = faces.inner()[face];
            int outer = face < faces.interior() ? faces.outer()[face] : inner;
            sinking[face] = conductances[face] * (excess[inner] + excess[outer]) / 2;
        }
    }

    /** Finds the fluxes at some saturations of cells and ghosts, with the boundary values of a time. */
    void evaluate(double[] saturation, double time) {
        phases.evaluate(saturation);
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        mesh.workers().split(faces.interior(), 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                between(face, inner[face], outer[face]);
            }
        });
        for (int face : boundaries.open()) {
            onBoundary(face, inner[face], time);
        }
    }

    private void onBoundary(int face, int cell, double time) {
        double injected = total[face] < 0 ? boundaries.injectedFraction(face, time) : Double.NaN;
        double held = boundaries.saturation(face, time);
        if (!Double.isNaN(injected)) {
            rate[face] = total[face] * Fluids.share(injected, phases.packingRatio[cell]);
            byInner[face] = 0;
        } else if (Double.isNaN(held)) {
            between(face, cell, cell);
            byInner[face] += byOuter[face];
        } else {
            phases.hold(mesh.cellsWithGhosts(), cell, held);
            between(face, cell, mesh.cellsWithGhosts());
        }
    }

    private void between(int face, int i, int j) {
        double[] wetting = phases.wetting;
        double[] nonwetting = phases.nonwetting;
        double v = total[face];
        double transmissibility = materials.capillary() ? halves.transmissibility(face) : 0;
        double drive = sinking[face] + transmissibility * (phases.capillary[j] - phases.capillary[i]);
        // The phase that the drive pushes along the total flow goes with it. The other may go against it.
        int upstream = v >= 0 ? i : j;
        int w = v >= 0 == drive >= 0 ? upstream : v + nonwetting[upstream] * drive >= 0 ? i : j;
        int n = v >= 0 != drive >= 0 ? upstream : v - wetting[upstream] * drive >= 0 ? i : j;
        double sum = wetting[w] + nonwetting[n];
        if (!(sum > 0)) {
            rate[face] = 0;
            byInner[face] = 0;
            byOuter[face] = 0;
            return;
        }
        double fraction = wetting[w] / sum;
        double pushed = v + nonwetting[n] * drive;
        double byWetting = (1 - fraction) * pushed / sum * phases.wettingSlope[w];
        double byNonwetting = fraction * (wetting[w] * drive - v) / sum * phases.nonwettingSlope[n];
        double diffusion = fraction * nonwetting[n] * transmissibility;
        rate[face] = fraction * pushed;
        byInner[face] = (w == i ? byWetting : 0) + (n == i ? byNonwetting : 0) - diffusion * phases.capillarySlope[i];
        byOuter[face] = (w == i ? 0 : byWetting) + (n == i ? 0 : byNonwetting) + diffusion * phases.capillarySlope[j];
    }
}
