package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;
import org.imbibe.discretization.CellFunctions;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;

/** What the stabilizer last saw of each cell, so that results show the viscosity that was applied. */
public final class StabilizerInputs {
    private static final int WIDTH = 3;

    private final Mesh mesh;

    /** For each cell: its length along the flow, the wave speed and the entropy residual. */
    private final float[] values;

    private double entropyRange;

    StabilizerInputs(Mesh mesh) {
        this.mesh = mesh;
        values = new float[WIDTH * mesh.cells()];
    }

    /** Starts a step. A cell that the stabilizer is then not asked about has no viscosity. */
    public void clear() {
        Arrays.fill(values, 0);
    }

    void setRange(double range) {
        entropyRange = range;
    }

    void set(int cell, double size, double waveSpeed, double residual) {
        values[WIDTH * cell] = (float) size;
        values[WIDTH * cell + 1] = (float) waveSpeed;
        values[WIDTH * cell + 2] = (float) residual;
    }

    /** Returns those of each cell's last substep, with the saturations of a state. */
    public SensorReadings readings(State state) {
        double[] s = state.saturation();
        return new SensorReadings(mesh, s, CellFunctions.jumps(mesh, s), column(1), column(2), entropyRange)
                .withSizes(column(0));
    }

    private double[] column(int number) {
        double[] column = new double[mesh.cells()];
        Arrays.setAll(column, cell -> values[WIDTH * cell + number]);
        return column;
    }
}
