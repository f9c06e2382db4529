package lab.labrefinement;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.RefinementCriterion;

/** Rates each cell. The case's adapt.marking then refines the highest and coarsens the lowest. */
@Plugin(name = "lab-refinement", description = "Refines where the saturation jumps by more than a floor.")
public final class LabRefinement implements RefinementCriterion {
    @Parameter(value = "The jump of saturation that counts as smooth.", min = 0, below = 1)
    private double floor = 0.01;

    @Override
    public double indicator(CellState cell) {
        return Math.max(cell.saturationJump() - floor, 0);
    }
}
