package org.imbibe.scheme.bounded.advection;

import org.imbibe.api.SimulationException;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.stabilization.residual.EntropyResidual;
import org.jspecify.annotations.Nullable;

/**
 * Applies the stabilizer to one cell at a time. Upwinding adds a viscosity of h |w| / 2 along the flow, and the slope
 * within the cell takes it away again, so a viscosity is a share of that slope given up.
 */
final class SlopeViscosity implements CellState {
    private final StepFluxes drive;
    private final LocalBounds bounds;
    private final Stabilizer stabilizer;
    private final StabilizerInputs seen;
    private final @Nullable EntropyResidual residual;
    private final double entropyRange;
    private final double[] volumes;
    private int cell;
    private double size;
    private double waveSpeed;
    private double entropyResidual;

    SlopeViscosity(
            StepFluxes drive, LocalBounds bounds, Stabilizer stabilizer, StabilizerInputs seen, double entropyRange) {
        this.seen = seen;
        this.drive = drive;
        this.bounds = bounds;
        this.entropyRange = entropyRange;
        this.stabilizer = stabilizer;
        residual = stabilizer.entropy().map(EntropyResidual::new).orElse(null);
        volumes = drive.mesh.volumes();
    }

    /**
     * Returns the share of the slope to keep in the cell that the bounds are set for.
     *
     * @param buoyancy the flux that buoyancy drives through the cell for a unit mobility
     * @param imbalance V (φ ∂s/∂t + w · ∇s − source), which E' turns into the entropy residual
     */
    double kept(int number, double buoyancy, double imbalance) {
        cell = number;
        double turnover = bounds.steepestFraction() * drive.outflow[cell];
        waveSpeed = bounds.steepestFraction() * drive.speed[cell];
        if (buoyancy > 0) {
            turnover += bounds.steepestCounterflow() * buoyancy;
            waveSpeed += bounds.steepestCounterflow() * drive.settling[cell];
        }
        if (!(turnover > 0 && waveSpeed > 0)) {
            return 1;
        }
        size = waveSpeed * volumes[cell] / turnover;
        if (residual != null) {
            double perSpan = 1 / (bounds.laws.high() - bounds.laws.low());
            entropyResidual = residual.inCell(0, (saturation() - bounds.laws.low()) * perSpan, imbalance * perSpan)
                    / volumes[cell];
        }
        seen.set(cell, size, waveSpeed, entropyResidual);
        double viscosity = stabilizer.viscosity(this);
        if (!(viscosity >= 0)) {
            throw failure(viscosity);
        }
        return LocalBounds.greater(0, 1 - 2 * viscosity / (size * waveSpeed));
    }

    private SimulationException failure(double viscosity) {
        return new SimulationException("the stabilizer gave a viscosity of " + viscosity + " at saturation "
                + saturation() + " in the cell at " + Positions.of(drive.mesh, cell)
                + ". Correct the stabilizer or its parameters.");
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public double centre(int axis) {
        return drive.mesh.centre(cell, axis);
    }

    @Override
    public double saturation() {
        return bounds.mean.saturation;
    }

    @Override
    public double saturationJump() {
        return LocalBounds.greater(bounds.upper.saturation - saturation(), saturation() - bounds.lower.saturation);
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
