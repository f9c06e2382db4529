package org.imbibe.stabilization;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Stabilizer;

/** μ = min(λ_lin h |w|, λ_ent h² R / ‖E − mean E‖): first order at a front, and next to nothing where s is smooth. */
@Plugin(
        name = "entropy-viscosity",
        description = "Viscosity in proportion to the entropy residual, capped by the linear one.")
public final class EntropyViscosity implements Stabilizer {
    @Parameter(value = "The factor on the linear viscosity; 0.5 equals upwinding.", min = 0)
    double linear = 0.5;

    @Parameter(value = "The factor on the entropy residual.", min = 0)
    double entropic = 0.25;

    @Parameter(value = "The factor on the viscous penalty of saturation jumps.", min = 0)
    double penalty = 1;

    @Parameter(value = "The entropy.", plugin = "log")
    Entropy entropy;

    @Override
    public double viscosity(CellState cell) {
        return Math.min(linearViscosity(cell), entropicViscosity(cell));
    }

    private double linearViscosity(CellState cell) {
        return linear * cell.size() * cell.waveSpeed();
    }

    /** Where the entropy is the same everywhere, any residual is infinitely large beside it. */
    private double entropicViscosity(CellState cell) {
        double scaled = entropic * cell.size() * cell.size() * cell.entropyResidual();
        return scaled == 0 ? 0 : scaled / cell.entropyRange();
    }

    @Override
    public double penalty() {
        return penalty;
    }

    @Override
    public Optional<Entropy> entropy() {
        return Optional.of(entropy);
    }

    @Override
    public Map<String, ToDoubleFunction<CellState>> published() {
        return Map.of(
                "entropy_residual", CellState::entropyResidual,
                "viscosity", this::viscosity,
                "linear_viscosity_chosen", cell -> linearViscosity(cell) < entropicViscosity(cell) ? 1 : 0);
    }
}
