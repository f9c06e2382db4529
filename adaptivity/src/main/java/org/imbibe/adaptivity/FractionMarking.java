package org.imbibe.adaptivity;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.Marking;

/** Ranks the cells, and takes a fixed share from each end. Cells of equal indicator are treated alike. */
@Plugin(
        name = "fraction",
        description = "Marks fixed shares of the cells: those with the highest and lowest indicators.")
public final class FractionMarking implements Marking {
    @Parameter(value = "The share of the cells that is refined.", min = 0, max = 1)
    double refine = 0.2;

    @Parameter(value = "The share of the cells that is coarsened.", min = 0, max = 1)
    double coarsen = 0.05;

    @Override
    public void prepare() {
        if (refine + coarsen > 1) {
            throw new InputException(
                    "coarsen", "the two shares add up to " + (refine + coarsen) + ", more than all the cells");
        }
    }

    @Override
    public Cuts cuts(Indicators indicators) {
        return new Cuts(Math.nextUp(indicators.quantile(1 - refine)), coarsen == 0 ? -1 : indicators.quantile(coarsen));
    }
}
