package org.imbibe.physics.twophase.transport;

import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Boundary;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.Recovery;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/**
 * Measures a state for sensors, from its cell means. Entropies take the saturation scaled to the mobile range. The
 * residual is the larger of |φ ∂E/∂t + w · ∇E| over the last step and |w · n| |[E]| / h on the cell's faces, where w is
 * the derivative of the wetting flux with respect to saturation.
 */
public final class Sensors {
    private final Model model;
    private final State state;
    private final @Nullable Entropy entropy;
    private final double[] gradients;
    private final double[] jump;
    private final double[] waveSpeed;
    private final double[] residual;

    /** For each cell, the greatest |w| along x, y and z that the saturations around it allow. */
    private final double[] waves;

    private Sensors(Model model, State state, @Nullable Entropy entropy) {
        this.model = model;
        this.state = state;
        this.entropy = entropy;
        int cells = model.mesh().cells();
        gradients = Recovery.of(model).gradients(state.saturation());
        jump = new double[cells];
        waveSpeed = new double[cells];
        residual = new double[cells];
        waves = new double[3 * cells];

        Stencil stencil = Stencil.of(model);
        model.problem().workers().split(cells, 1024, (from, to, worker) -> {
            double[] sinking = new double[3];
            Mobilities laws = new Mobilities(model);
            for (int cell = from; cell < to; cell++) {
                measure(cell, stencil, laws.at(cell), sinking);
            }
        });
    }

    /** Measures this process's cells. All processes call this together. */
    public static Readings read(Model model, State state, @Nullable Entropy entropy) {
        Sensors sensors = new Sensors(model, state, entropy);
        return new Readings(
                model.mesh(),
                state.saturation(),
                sensors.jump,
                sensors.waveSpeed,
                sensors.residual,
                entropyRange(model, state, entropy));
    }

    /** Returns the largest distance of the entropy from its mean over the domain. */
    static double entropyRange(Model model, State state, @Nullable Entropy entropy) {
        if (entropy == null) {
            return 0;
        }
        Mesh mesh = model.mesh();
        double[] values = new double[mesh.cells()];
        double[] sums = Loops.sums(mesh.workers(), values.length, (from, to) -> {
            Mobilities laws = new Mobilities(model);
            double lastArgument = Double.NaN;
            double[] part = new double[2];
            for (int cell = from; cell < to; cell++) {
                double argument = mobile(laws.at(cell), state.saturation()[cell]);
                values[cell] = argument == lastArgument ? values[cell - 1] : entropy.value(argument);
                lastArgument = argument;
                part[0] += mesh.volumes()[cell] * values[cell];
                part[1] += mesh.volumes()[cell];
            }
            return part;
        });
        double[] extremes = Loops.extremes(mesh.workers(), values, values.length);

        model.problem().communicator().sum(sums);
        model.problem().communicator().max(extremes);
        return Math.max(0, Math.max(extremes[1] - sums[0] / sums[1], extremes[0] + sums[0] / sums[1]));
    }

    private static double mobile(Mobilities laws, double s) {
        return Math.min(1, Math.max(0, (s - laws.low()) / (laws.high() - laws.low())));
    }

    private void measure(int cell, Stencil stencil, Mobilities laws, double[] sinking) {
        double s = state.saturation()[cell];
        double lower = s;
        double upper = s;
        for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
            double other = across(cell, i, stencil, laws);
            lower = Math.min(lower, other);
            upper = Math.max(upper, other);
        }
        jump[cell] = Math.max(upper - s, s - lower);
        double slope = laws.fractionSlope(s);
        double counterSlope = model.problem().buoyant() ? laws.counterflowSlope(s) : 0;
        double steepest = slope;
        double steepestCounter = Math.abs(counterSlope);
        if (upper - lower > 1e-9) {
            steepest = Math.max(slope, (laws.fraction(upper) - laws.fraction(lower)) / (upper - lower));
            if (model.problem().buoyant()) {
                double middle = laws.counterflow((lower + upper) / 2);
                double change = Math.max(
                        Math.abs(laws.counterflow(upper) - middle), Math.abs(middle - laws.counterflow(lower)));
                steepestCounter = Math.max(steepestCounter, 2 * change / (upper - lower));
            }
        }
        Drive.settlingVelocity(model, cell, sinking);
        double transport = 0;
        for (int axis = 0; axis < 3; axis++) {
            double u = state.pressure().velocity()[3 * cell + axis];
            waves[3 * cell + axis] = steepest * Math.abs(u) + steepestCounter * Math.abs(sinking[axis]);
            waveSpeed[cell] += waves[3 * cell + axis] * waves[3 * cell + axis];
            transport += (slope * u + counterSlope * sinking[axis]) * gradients[3 * cell + axis];
        }
        waveSpeed[cell] = Math.sqrt(waveSpeed[cell]);
        if (entropy != null && jump[cell] > 1e-9) {
            residual[cell] = Math.max(
                    interiorResidual(entropy, cell, laws, transport), faceResidual(entropy, cell, stencil, laws));
        }
    }

    /** Returns the mean saturation across a side; on the boundary, that of what may come in. */
    private double across(int cell, int i, Stencil stencil, Mobilities laws) {
        int neighbour = stencil.neighbour[i];
        if (neighbour >= 0) {
            return state.saturation()[neighbour];
        }
        int face = stencil.sides[i] >> 1;
        Boundary boundary = model.boundaries().of(face);
        if (boundary != null && boundary.saturation != null) {
            return model.boundaries().saturation(face, state.time());
        }
        if (boundary != null
                && boundary.inflow != null
                && model.boundaries().at(boundary.inflow, face, state.time()) > 0) {
            return laws.withFraction(model.boundaries().injectedFraction(face, state.time()));
        }
        return state.saturation()[cell];
    }

    private double interiorResidual(Entropy of, int cell, Mobilities laws, double transport) {
        State previous = state.previous();
        if (previous == null) {
            return 0;
        }
        double now = mobile(laws, state.saturation()[cell]);
        double change = of.value(now) - of.value(mobile(laws, previous.saturation()[cell]));
        // Beside a bound the slope of E can be vast, and the transport of E is no more than that of all its range.
        double slope = of.slope(Math.min(Math.max(now, jump[cell] / 2), 1 - jump[cell] / 2));
        double rate = model.medium().porosity()[cell] * change / (state.time() - previous.time());
        // A cell that changed by more than it now differs from its neighbours has been passed by a front, and holds
        // none.
        double passed = Math.abs(state.saturation()[cell] - previous.saturation()[cell]);
        return Math.abs(rate + slope * transport / (laws.high() - laws.low()))
                * (passed > jump[cell] ? jump[cell] / passed : 1);
    }

    private double faceResidual(Entropy of, int cell, Stencil stencil, Mobilities laws) {
        Faces faces = model.mesh().faces();
        double s = state.saturation()[cell];
        double largest = 0;
        for (int i = stencil.start[cell]; i < stencil.start[cell + 1]; i++) {
            double other = across(cell, i, stencil, laws);
            int face = stencil.sides[i] >> 1;
            double speed = 0;
            for (int axis = 0; axis < stencil.dimension; axis++) {
                speed += waves[3 * cell + axis] * Math.abs(faces.normals()[3 * face + axis]);
            }
            if (Math.abs(other - s) > 1e-9 && speed > 0) {
                double inside = trace(cell, face, s, other);
                double outside = stencil.neighbour[i] < 0 ? other : trace(stencil.neighbour[i], face, other, s);
                double step = variation(of, mobile(laws, inside), mobile(laws, outside));
                largest = Math.max(
                        largest,
                        speed * step * faces.areas()[face] / model.mesh().volumes()[cell]);
            }
        }
        return largest;
    }

    /** Returns the jump of E by way of the middle, since an entropy can be equal at 0 and 1, the greatest jump of all. */
    private static double variation(Entropy of, double a, double b) {
        double middle = of.value((a + b) / 2);
        return Math.abs(of.value(a) - middle) + Math.abs(middle - of.value(b));
    }

    /** Returns a cell's saturation at a face, kept between the two means there. */
    private double trace(int cell, int face, double s, double other) {
        double value = s;
        for (int axis = 0; axis < 3; axis++) {
            value += gradients[3 * cell + axis]
                    * (model.mesh().faces().centres()[3 * face + axis]
                            - model.mesh().centres()[3 * cell + axis]);
        }
        return Math.max(Math.min(s, other), Math.min(Math.max(s, other), value));
    }
}
