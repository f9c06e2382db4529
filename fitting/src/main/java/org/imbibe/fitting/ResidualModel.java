package org.imbibe.fitting;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** The residuals (simulated − measured) / error as a function of the parameters. Several threads may call it at once. */
@FunctionalInterface
public interface ResidualModel {
    /**
     * Evaluates some sets of parameters, side by side if it can.
     *
     * @return the residuals of each, or nothing where the trial failed
     * @throws CancellationException to end the search, which keeps the best so far
     */
    List<Optional<double[]>> evaluate(List<double[]> points);
}
