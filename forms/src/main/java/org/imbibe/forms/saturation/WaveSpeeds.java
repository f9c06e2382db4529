package org.imbibe.forms.saturation;

import jakarta.inject.Inject;
import java.util.List;
import org.imbibe.api.PerMesh;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockType;

/** How fast any saturation could cross a cell, which is what limits an explicit step. For one thread. */
@PerMesh
public final class WaveSpeeds {
    private static final int SAMPLES = 32;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final Faces faces;
    private final LawEvaluator laws;
    private final int[] typeIndex;
    private final double[] sinking;
    private final double excessDensity;
    /** For each rock type: the steepest fractional flow and counterflow, and the greatest λ_w λ_n / λ_t · |p_c'|. */
    private final double[] fraction;

    private final double[] counterflow;
    private final double[] diffusion;

    @Inject
    WaveSpeeds(PorousMedium medium, MaterialLaws materials, Fluids fluids, Buoyancy gravityTerms) {
        mesh = medium.mesh();
        this.medium = medium;
        faces = mesh.faces();
        laws = materials.newEvaluator();
        double p = fluids.referencePressure();
        excessDensity = Math.abs(fluids.density(fluids.wetting(), p) - fluids.density(fluids.nonwetting(), p));
        sinking = fluids.buoyant() ? gravityTerms.conductances() : new double[faces.count()];
        typeIndex = materials.typeIndex();
        List<RockType> types = materials.types();
        fraction = types.stream()
                .mapToDouble(type -> type.table().steepestFraction(0, 1))
                .toArray();
        counterflow = types.stream()
                .mapToDouble(type -> type.table().steepestCounterflow())
                .toArray();
        diffusion = types.stream().mapToDouble(WaveSpeeds::strongestDiffusion).toArray();
    }

    private static double strongestDiffusion(RockType type) {
        LawEvaluator typical = LawEvaluator.typical(type);
        double strongest = 0;
        for (int i = 0; i < SAMPLES && type.hasCapillarity(); i++) {
            double s = type.residualWetting() + type.mobileSpan() * (i + 0.5) / SAMPLES;
            double mobility = MobilityTable.series(typical.wettingMobility(s), typical.nonwettingMobility(s));
            strongest = Math.max(strongest, mobility * Math.abs(typical.capillarySlope(s)) / typical.capillaryScale());
        }
        return strongest;
    }

    /** Returns the Courant number of a second in one of this process's cells, given the mean velocities. */
    public double crossingRate(int cell, double[] velocity) {
        double flow = 0;

        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            double across = 0;
            for (int a = 0; a < 3; a++) {
                across += velocity[3 * cell + a] * faces.normal(face, a);
            }
            flow += transit(cell, face, across * faces.areas()[face]);
        }
        return flow / (2 * medium.poreVolume()[cell]);
    }

    /** Returns the same from the flux through each face. */
    public double flushingRate(int cell, double[] flux) {
        double flow = 0;
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            flow += transit(cell, faces.sides()[k] >> 1, flux[faces.sides()[k] >> 1]);
        }
        return flow / (2 * medium.poreVolume()[cell]);
    }

    /** Returns D / (φ h²) of capillary diffusion, summed over the axes. */
    public double diffusionRate(int cell) {
        double strongest = diffusion[typeIndex[cell]];
        if (strongest == 0) {
            return 0;
        }
        double sum = 0;
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            double area = faces.areas()[face];
            sum += area
                    * area
                    * medium.permeability(
                            cell, faces.directions(), faces.direction(face), faces.directions(), faces.direction(face));
        }
        return strongest
                * laws.at(cell).capillaryScale()
                * sum
                / (2 * mesh.volumes()[cell] * medium.poreVolume()[cell]);
    }

    private double transit(int cell, int face, double flux) {
        int type = typeIndex[cell];
        return fraction[type] * Math.abs(flux) + counterflow[type] * excessDensity * Math.abs(sinking[face]);
    }
}
