package org.imbibe.stabilization;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Stabilizer;

/** μ = λ_lin h |w|: first order everywhere. */
@Plugin(
        name = "linear-viscosity",
        description = "Viscosity in proportion to the cell size and wave speed: first order.")
public final class LinearViscosity implements Stabilizer {
    @Parameter(value = "The factor on the viscosity; 0.5 equals upwinding.", min = 0)
    double linear = 0.5;

    @Parameter(value = "The factor on the viscous penalty of saturation jumps.", min = 0)
    double penalty = 1;

    @Override
    public double viscosity(CellState cell) {
        return linear * cell.size() * cell.waveSpeed();
    }

    @Override
    public double penalty() {
        return penalty;
    }

    @Override
    public Map<String, ToDoubleFunction<CellState>> published() {
        return Map.of("viscosity", this::viscosity);
    }
}
