package org.imbibe.adaptivity;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.RefinementCriterion;

/** Rates a cell by how much its saturation differs from a neighbour's, whether or not anything moves. */
@Plugin(name = "saturation-jump", description = "Refines where saturation differs most between neighbours.")
public final class SaturationJumpCriterion implements RefinementCriterion {
    @Parameter(value = "Smaller differences count as none.", min = 0, max = 1)
    double floor = 1e-6;

    @Override
    public double indicator(CellState cell) {
        return cell.saturationJump() > floor ? cell.saturationJump() : 0;
    }

    @Override
    public Map<String, ToDoubleFunction<CellState>> published() {
        return Map.of("saturation_jump", CellState::saturationJump);
    }
}
