package org.imbibe.physics.twophase.transport;

import org.imbibe.api.SimulationException;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.physics.twophase.model.Places;
import org.jspecify.annotations.Nullable;

/**
 * Applies the stabilizer to one cell at a time. Upwinding adds a viscosity of h |w| / 2 along the flow, and the slope
 * within the cell takes it away again, so a viscosity is a share of that slope given up.
 */
final class Viscosity implements CellState {
    private final Drive drive;
    private final Window window;
    private final Stabilizer stabilizer;
    private final @Nullable Entropy entropy;
    private final double entropyRange;
    private final double[] volumes;
    private int cell;
    private double size;
    private double waveSpeed;
    private double entropyResidual;

    Viscosity(Drive drive, Window window, double entropyRange) {
        this.drive = drive;
        this.window = window;
        this.entropyRange = entropyRange;
        stabilizer = drive.model.problem().keys().stabilizer;
        entropy = stabilizer.entropy().orElse(null);
        volumes = drive.model.mesh().volumes();
    }

    /**
     * Returns the share of the slope to keep in the cell that the window is open on.
     *
     * @param buoyancy the flux that buoyancy drives through the cell for a unit mobility
     * @param imbalance V (φ ∂s/∂t + w · ∇s − source), which E' turns into the entropy residual
     */
    double kept(int number, double buoyancy, double imbalance) {
        cell = number;
        double turnover = window.steepestFraction() * drive.outflow[cell];
        waveSpeed = window.steepestFraction() * drive.speed[cell];
        if (buoyancy > 0) {
            turnover += window.steepestCounterflow() * buoyancy;
            waveSpeed += window.steepestCounterflow() * drive.settling[cell];
        }
        if (!(turnover > 0 && waveSpeed > 0)) {
            return 1;
        }
        size = waveSpeed * volumes[cell] / turnover;
        if (entropy != null) {
            double perSpan = 1 / (window.laws.high() - window.laws.low());
            double slope = entropy.slope((saturation() - window.laws.low()) * perSpan);
            entropyResidual = Math.abs(slope * imbalance) * perSpan / volumes[cell];
        }
        double viscosity = stabilizer.viscosity(this);
        if (!(viscosity >= 0)) {
            throw failure(viscosity);
        }
        return Window.greater(0, 1 - 2 * viscosity / (size * waveSpeed));
    }

    private SimulationException failure(double viscosity) {
        return new SimulationException("the stabilizer gave a viscosity of " + viscosity + " at saturation "
                + saturation() + " in the cell at " + Places.of(drive.model.mesh(), cell)
                + ". Correct the stabilizer or its parameters.");
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public double centre(int axis) {
        return drive.model.mesh().centre(cell, axis);
    }

    @Override
    public double saturation() {
        return window.mean.saturation;
    }

    @Override
    public double saturationJump() {
        return Window.greater(window.upper.saturation - saturation(), saturation() - window.lower.saturation);
    }

    @Override
    public double waveSpeed() {
        return waveSpeed;
    }

    @Override
    public double entropyResidual() {
        return entropyResidual;
    }

    @Override
    public double entropyRange() {
        return entropyRange;
    }
}
