package org.imbibe.physics.twophase.galerkin;

import java.util.List;
import org.imbibe.mesh.Faces;
import org.imbibe.physics.twophase.model.Closure;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.transport.Stencil;

/** How fast any saturation could cross a cell, which is what limits an explicit step. For one thread. */
public final class Waves {
    private static final int SAMPLES = 32;

    private final Model model;
    private final Faces faces;
    private final Closure laws;
    private final double[] sinking;
    private final double excessDensity;
    /** For each material: the steepest fractional flow and counterflow, and the greatest λ_w λ_n / λ_t · |p_c'|. */
    private final double[] fraction;

    private final double[] counterflow;
    private final double[] diffusion;

    public Waves(Model model) {
        this.model = model;
        faces = model.mesh().faces();
        laws = model.newClosure();
        Fluids fluids = model.problem().fluids();
        double p = fluids.referencePressure();
        excessDensity = Math.abs(fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p));
        sinking = model.problem().buoyant() ? Stencil.of(model).sinking() : new double[faces.count()];
        List<RockType> types = model.problem().rockTypes();
        fraction = types.stream()
                .mapToDouble(type -> type.table().steepestFraction(0, 1))
                .toArray();
        counterflow = types.stream()
                .mapToDouble(type -> type.table().steepestCounterflow())
                .toArray();
        diffusion = types.stream().mapToDouble(Waves::strongestDiffusion).toArray();
    }

    private static double strongestDiffusion(RockType type) {
        Closure typical = Closure.typical(type);
        double strongest = 0;
        for (int i = 0; i < SAMPLES && type.hasCapillarity(); i++) {
            double s = type.material().residualWetting + type.mobileSpan() * (i + 0.5) / SAMPLES;
            double mobility = MobilityTable.series(typical.wettingMobility(s), typical.nonwettingMobility(s));
            strongest = Math.max(strongest, mobility * Math.abs(typical.capillarySlope(s)) / typical.capillaryScale());
        }
        return strongest;
    }

    /** Returns the Courant number of a second in one of this process's cells, given the mean velocities. */
    public double crossingRate(int cell, double[] velocity) {
        double flow = 0;
        double[] normals = faces.normals();
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            double across = 0;
            for (int a = 0; a < 3; a++) {
                across += velocity[3 * cell + a] * normals[3 * face + a];
            }
            flow += transit(cell, face, across * faces.areas()[face]);
        }
        return flow / (2 * model.medium().poreVolume()[cell]);
    }

    /** Returns the same from the flux through each face. */
    double flushingRate(int cell, double[] flux) {
        double flow = 0;
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            flow += transit(cell, faces.sides()[k] >> 1, flux[faces.sides()[k] >> 1]);
        }
        return flow / (2 * model.medium().poreVolume()[cell]);
    }

    /** Returns D / (φ h²) of capillary diffusion, summed over the axes. */
    public double diffusionRate(int cell) {
        double strongest = diffusion[model.medium().material()[cell]];
        if (strongest == 0) {
            return 0;
        }
        double sum = 0;
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            double area = faces.areas()[face];
            sum += area
                    * area
                    * model.medium().permeability(cell, faces.normals(), 3 * face, faces.normals(), 3 * face);
        }
        return strongest
                * laws.at(cell).capillaryScale()
                * sum
                / (2 * model.mesh().volumes()[cell] * model.medium().poreVolume()[cell]);
    }

    private double transit(int cell, int face, double flux) {
        int material = model.medium().material()[cell];
        return fraction[material] * Math.abs(flux) + counterflow[material] * excessDensity * Math.abs(sinking[face]);
    }
}
