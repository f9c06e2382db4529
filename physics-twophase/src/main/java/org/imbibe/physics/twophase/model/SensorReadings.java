package org.imbibe.physics.twophase.model;

import java.util.function.ToDoubleFunction;
import org.imbibe.api.sensor.CellState;
import org.imbibe.mesh.Mesh;

/**
 * What sensors see of this process's cells; see {@link CellState} for each array. It is also the cursor that shows them
 * one cell, for one thread.
 */
public final class SensorReadings implements CellState {
    private final Mesh mesh;
    private final double[] saturation;
    private final double[] jump;
    private final double[] waveSpeed;
    private final double[] entropyResidual;
    private final double entropyRange;
    private double[] sizes = new double[0];
    private int cell;

    public SensorReadings(
            Mesh mesh,
            double[] saturation,
            double[] jump,
            double[] waveSpeed,
            double[] entropyResidual,
            double entropyRange) {
        this.mesh = mesh;
        this.saturation = saturation;
        this.jump = jump;
        this.waveSpeed = waveSpeed;
        this.entropyResidual = entropyResidual;
        this.entropyRange = entropyRange;
    }

    /** Takes other sizes of the cells than their diameters, where those are not zero, and returns itself. */
    public SensorReadings withSizes(double[] lengths) {
        sizes = lengths;
        return this;
    }

    /** Returns what a sensor makes of each of this process's cells. */
    public double[] map(ToDoubleFunction<CellState> sensor) {
        double[] values = new double[mesh.cells()];
        for (cell = 0; cell < values.length; cell++) {
            values[cell] = sensor.applyAsDouble(this);
        }
        return values;
    }

    @Override
    public double size() {
        return sizes.length == 0 || sizes[cell] == 0 ? mesh.diameter(cell) : sizes[cell];
    }

    @Override
    public double centre(int axis) {
        return mesh.centre(cell, axis);
    }

    @Override
    public double saturation() {
        return saturation[cell];
    }

    @Override
    public double saturationJump() {
        return jump[cell];
    }

    @Override
    public double waveSpeed() {
        return waveSpeed[cell];
    }

    @Override
    public double entropyResidual() {
        return entropyResidual[cell];
    }

    @Override
    public double entropyRange() {
        return entropyRange;
    }
}
