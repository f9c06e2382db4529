package org.imbibe.forms.saturation;

import jakarta.inject.Inject;
import org.imbibe.api.PerMesh;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.stabilization.residual.EntropyResidual;
import org.jspecify.annotations.Nullable;

/**
 * Measures a state for sensors, from its cell means. Entropies take the saturation scaled to the mobile range. The
 * residual is the larger of |φ ∂E/∂t + w · ∇E| over the last step and |w · n| |[E]| / h on the cell's faces, where w is
 * the derivative of the wetting flux with respect to saturation.
 */
@PerMesh
public final class CellMeanSensors {
    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Buoyancy gravityTerms;
    private final GradientRecovery recovery;

    @Inject
    CellMeanSensors(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Buoyancy gravityTerms,
            GradientRecovery recovery) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.gravityTerms = gravityTerms;
        this.recovery = recovery;
    }

    /** Measures this process's cells. All processes call this together. */
    public SensorReadings read(State state, @Nullable Entropy entropy) {
        Measurement measured = new Measurement(state, entropy == null ? null : new EntropyResidual(entropy));
        return new SensorReadings(
                mesh,
                state.saturation(),
                measured.jump,
                measured.waveSpeed,
                measured.residual,
                entropyRange(materials, state, entropy));
    }

    /** Returns the largest distance of the entropy from its mean over the domain. All processes call this together. */
    public static double entropyRange(MaterialLaws laws, State state, @Nullable Entropy entropy) {
        if (entropy == null) {
            return 0;
        }
        Mesh cells = laws.medium().mesh();
        double[] values = new double[cells.cells()];
        Loops.split(cells.workers(), values.length, 4096, laws::mobilities, (from, to, own) -> {
            double lastArgument = Double.NaN;
            for (int cell = from; cell < to; cell++) {
                double argument = mobile(own.at(cell), state.saturation()[cell]);
                values[cell] = argument == lastArgument ? values[cell - 1] : entropy.value(argument);
                lastArgument = argument;
            }
        });
        return EntropyResidual.range(cells, cells.halo().communicator(), values, values, values);
    }

    private static double mobile(MobilityEvaluator laws, double s) {
        return Math.min(1, Math.max(0, (s - laws.low()) / (laws.high() - laws.low())));
    }

    /** The measures of one state. */
    private final class Measurement {
        private final Faces faces = mesh.faces();
        private final State state;
        private final @Nullable EntropyResidual entropy;
        private final double[] gradients;
        private final double[] jump;
        private final double[] waveSpeed;
        private final double[] residual;

        /** For each cell, the greatest |w| along x, y and z that the saturations around it allow. */
        private final double[] waves;

        Measurement(State state, @Nullable EntropyResidual entropy) {
            this.state = state;
            this.entropy = entropy;
            int cells = mesh.cells();
            gradients = recovery.gradients(state.saturation());
            jump = new double[cells];
            waveSpeed = new double[cells];
            residual = new double[cells];
            waves = new double[3 * cells];

            mesh.workers().split(cells, 1024, (from, to, worker) -> {
                double[] sinking = new double[3];
                MobilityEvaluator laws = materials.mobilities();
                for (int cell = from; cell < to; cell++) {
                    measure(cell, laws.at(cell), sinking);
                }
            });
        }

        private void measure(int cell, MobilityEvaluator laws, double[] sinking) {
            double s = state.saturation()[cell];
            double lower = s;
            double upper = s;
            for (int i = faces.start()[cell]; i < faces.start()[cell + 1]; i++) {
                double other = across(cell, i, laws);
                lower = Math.min(lower, other);
                upper = Math.max(upper, other);
            }
            jump[cell] = Math.max(upper - s, s - lower);
            double slope = laws.fractionSlope(s);
            double counterSlope = fluids.buoyant() ? laws.counterflowSlope(s) : 0;
            double steepest = slope;
            double steepestCounter = Math.abs(counterSlope);
            if (upper - lower > 1e-9) {
                steepest = Math.max(slope, (laws.fraction(upper) - laws.fraction(lower)) / (upper - lower));
                if (fluids.buoyant()) {
                    double middle = laws.counterflow((lower + upper) / 2);
                    double change = Math.max(
                            Math.abs(laws.counterflow(upper) - middle), Math.abs(middle - laws.counterflow(lower)));
                    steepestCounter = Math.max(steepestCounter, 2 * change / (upper - lower));
                }
            }
            gravityTerms.settlingVelocity(cell, sinking);
            double transport = 0;
            for (int axis = 0; axis < 3; axis++) {
                double u = state.pressure().velocity()[3 * cell + axis];
                waves[3 * cell + axis] = steepest * Math.abs(u) + steepestCounter * Math.abs(sinking[axis]);
                waveSpeed[cell] += waves[3 * cell + axis] * waves[3 * cell + axis];
                transport += (slope * u + counterSlope * sinking[axis]) * gradients[3 * cell + axis];
            }
            waveSpeed[cell] = Math.sqrt(waveSpeed[cell]);
            if (entropy != null && jump[cell] > 1e-9) {
                residual[cell] =
                        Math.max(interiorResidual(entropy, cell, laws, transport), faceResidual(entropy, cell, laws));
            }
        }

        /** Returns the mean saturation across a side; on the boundary, that of what may come in. */
        private double across(int cell, int i, MobilityEvaluator laws) {
            int neighbour = neighbour(i);
            if (neighbour >= 0) {
                return state.saturation()[neighbour];
            }
            int face = faces.sides()[i] >> 1;
            Boundary boundary = boundaries.of(face);
            if (boundary != null && boundary.saturation() != null) {
                return boundaries.saturation(face, state.time());
            }
            if (boundary != null
                    && boundary.inflow() != null
                    && boundaries.at(boundary.inflow(), face, state.time()) > 0) {
                return laws.withFraction(boundaries.injectedFraction(face, state.time()));
            }
            return state.saturation()[cell];
        }

        private double interiorResidual(EntropyResidual of, int cell, MobilityEvaluator laws, double transport) {
            State previous = state.previous();
            if (previous == null) {
                return 0;
            }
            double now = mobile(laws, state.saturation()[cell]);

            // Beside a bound the slope of E can be vast, and the transport of E is no more than that of all its range.
            double inward = Math.min(Math.max(now, jump[cell] / 2), 1 - jump[cell] / 2);
            double rate = medium.porosity()[cell]
                    * of.rate(mobile(laws, previous.saturation()[cell]), now, state.time() - previous.time());
            // A cell that changed by more than it now differs from its neighbours has been passed by a front, and holds
            // none.
            double passed = Math.abs(state.saturation()[cell] - previous.saturation()[cell]);
            return of.inCell(rate, inward, transport / (laws.high() - laws.low()))
                    * (passed > jump[cell] ? jump[cell] / passed : 1);
        }

        private double faceResidual(EntropyResidual of, int cell, MobilityEvaluator laws) {

            double s = state.saturation()[cell];
            double largest = 0;
            for (int i = faces.start()[cell]; i < faces.start()[cell + 1]; i++) {
                double other = across(cell, i, laws);
                int face = faces.sides()[i] >> 1;
                double speed = 0;
                for (int axis = 0; axis < 3; axis++) {
                    speed += waves[3 * cell + axis] * Math.abs(faces.normal(face, axis));
                }
                if (Math.abs(other - s) > 1e-9 && speed > 0) {
                    double inside = trace(cell, face, s, other);
                    double outside = neighbour(i) < 0 ? other : trace(neighbour(i), face, other, s);
                    double a = mobile(laws, inside);
                    double b = mobile(laws, outside);
                    largest = Math.max(
                            largest, of.onFace(speed * faces.areas()[face] / mesh.volumes()[cell], a, (a + b) / 2, b));
                }
            }
            return largest;
        }

        private int neighbour(int i) {
            int side = faces.sides()[i];
            return (side & 1) == 0 ? faces.outer()[side >> 1] : faces.inner()[side >> 1];
        }

        /** Returns a cell's saturation at a face, kept between the two means there. */
        private double trace(int cell, int face, double s, double other) {
            double value = s;
            for (int axis = 0; axis < 3; axis++) {
                value += gradients[3 * cell + axis]
                        * (mesh.faces().centre(face, axis) - mesh.centres()[3 * cell + axis]);
            }
            return Math.max(Math.min(s, other), Math.min(Math.max(s, other), value));
        }
    }
}
