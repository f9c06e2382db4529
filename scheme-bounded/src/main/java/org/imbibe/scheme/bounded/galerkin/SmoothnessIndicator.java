package org.imbibe.scheme.bounded.galerkin;

import java.util.Arrays;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.CellFunctions;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.ReferenceElement;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.stabilization.residual.EntropyResidual;
import org.jspecify.annotations.Nullable;

/**
 * Tells how far a saturation is from smooth in each of this process's cells, by its mismatch with the neighbours'
 * polynomials. That is of the order of the error where it is smooth, and of the order of its variation at a front.
 */
final class SmoothnessIndicator {
    /** A cell is rough once its mismatch is this share of its variation. */
    private static final double ROUGH = 0.2;

    /** The least and the greatest nodal value. */
    final double[] least;

    final double[] most;

    private final MaterialLaws materials;
    private final Mesh mesh;
    private final double[] means;
    private final double[] speed;
    private final double[] mismatch;

    SmoothnessIndicator(Mesh mesh, MaterialLaws materials, CellPolynomials function, double[] means, UpwindFlux flux) {
        this.mesh = mesh;
        this.materials = materials;
        this.means = means;
        speed = flux.speed;
        least = Arrays.copyOf(means, mesh.cells());
        most = least.clone();
        mismatch = new double[mesh.cells()];
        Faces faces = mesh.faces();
        for (int cell = 0; cell < mismatch.length; cell++) {
            for (int i = ReferenceElement.of(mesh.shape(cell), function.degree())
                                    .size()
                            - 1;
                    i >= 0;
                    i--) {
                least[cell] = Math.min(least[cell], function.values()[function.stride() * cell + i]);
                most[cell] = Math.max(most[cell], function.values()[function.stride() * cell + i]);
            }
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                mismatch[cell] = Math.max(mismatch[cell], flux.mismatch[faces.sides()[k] >> 1]);
            }
        }
    }

    boolean rough(int cell) {
        return mismatch[cell] >= ROUGH * (most[cell] - least[cell]);
    }

    /**
     * Returns what a stabilizer sees. The entropy residual is that of the faces: the wave speed over h, times the change
     * that the mismatch makes to the entropy. All processes call this together.
     */
    SensorReadings readings(@Nullable Entropy entropy) {
        double[] residual = new double[mesh.cells()];
        double[] values = new double[residual.length];
        if (entropy != null) {
            EntropyResidual of = new EntropyResidual(entropy);
            for (int cell = 0; cell < residual.length; cell++) {
                LawEvaluator laws = materials.evaluator().at(cell);
                double middle = laws.effective(means[cell]);
                values[cell] = entropy.value(middle);
                residual[cell] = of.onFace(
                        speed[cell] / mesh.diameter(cell),
                        laws.effective(means[cell] - mismatch[cell] / 2),
                        middle,
                        laws.effective(means[cell] + mismatch[cell] / 2));
            }
        }
        double range = EntropyResidual.range(mesh, mesh.halo().communicator(), values, values, values);
        return new SensorReadings(mesh, means, CellFunctions.jumps(mesh, means), speed, residual, range);
    }
}
