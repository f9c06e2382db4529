package org.imbibe.adaptivity;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.Marking;

/** Compares each indicator with the largest. */
@Plugin(name = "threshold", description = "Marks cells by their indicator's share of the largest one.")
public final class ThresholdMarking implements Marking {
    @Parameter(value = "Cells at or above this share of the largest indicator are refined.", min = 0, max = 1)
    double refine = 0.02;

    @Parameter(value = "Cells at or below this share of the largest indicator are coarsened.", min = 0, max = 1)
    double coarsen = 0.005;

    @Override
    public void prepare() {
        if (coarsen > refine) {
            throw new InputException("coarsen", coarsen + " is above the share for refinement, " + refine);
        }
    }

    @Override
    public Cuts cuts(Indicators indicators) {
        double max = indicators.max();
        return new Cuts(refine * max, coarsen * max);
    }
}
