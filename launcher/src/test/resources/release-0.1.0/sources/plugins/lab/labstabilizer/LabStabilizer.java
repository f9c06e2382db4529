package lab.labstabilizer;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Stabilizer;

/** Artificial viscosity in m2/s. Half a cell's size times its wave speed equals first-order upwinding. */
@Plugin(name = "lab-stabilizer", description = "A viscosity that grows with the jump of saturation, up to upwinding.")
public final class LabStabilizer implements Stabilizer {
    @Parameter(value = "The jump of saturation at which the viscosity is full.", above = 0)
    private double fullJump = 0.5;

    @Override
    public double viscosity(CellState cell) {
        return Math.min(cell.saturationJump() / fullJump, 1) * cell.size() * cell.waveSpeed() / 2;
    }
}
