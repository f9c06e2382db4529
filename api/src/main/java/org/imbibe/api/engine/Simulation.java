package org.imbibe.api.engine;

import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;

/** A run in progress. All processes make each call together. */
public interface Simulation extends AutoCloseable {
    /** Returns the totals at the present time. */
    Step step();

    /**
     * Takes one step, which ends at {@code until} exactly or before it.
     *
     * @throws SimulationException if it cannot; the state is then as it was
     */
    void advance(double until);

    /** Returns the solution at the present time. */
    Snapshot snapshot();

    /** Returns the closure laws of each region. */
    List<Run.Curves> curves();

    /** Returns the figures of the summary file, apart from the status and the wall time. */
    Map<String, Number> figures();

    /** Returns the wall seconds spent in each stage. */
    Map<String, Double> timings();

    /** Returns the columns of the convergence table at the present time; none without an exact solution. */
    Map<String, Double> errors();

    /** Returns all that is needed to go on. A run that starts from it takes the same steps as this one will. */
    SavedState save();

    @Override
    void close();
}
