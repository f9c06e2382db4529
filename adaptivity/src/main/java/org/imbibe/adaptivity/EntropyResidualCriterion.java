package org.imbibe.adaptivity;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.RefinementCriterion;

/** Rates a cell by its entropy residual, which grows like 1/h at a front and vanishes with h elsewhere. */
@Plugin(name = "entropy-residual", description = "Refines where the entropy residual is large: at fronts.")
public final class EntropyResidualCriterion implements RefinementCriterion {
    @Parameter(value = "The entropy.", plugin = "log")
    Entropy entropy;

    @Override
    public double indicator(CellState cell) {
        return cell.entropyResidual();
    }

    @Override
    public Optional<Entropy> entropy() {
        return Optional.of(entropy);
    }

    @Override
    public Map<String, ToDoubleFunction<CellState>> published() {
        return Map.of("entropy_residual", CellState::entropyResidual);
    }
}
