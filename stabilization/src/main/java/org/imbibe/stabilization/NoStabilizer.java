package org.imbibe.stabilization;

import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Stabilizer;

/** μ = 0. */
@Plugin(name = "none", description = "No artificial viscosity.")
public final class NoStabilizer implements Stabilizer {
    @Override
    public double viscosity(CellState cell) {
        return 0;
    }
}
