package org.imbibe.api.engine;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;
import org.jspecify.annotations.Nullable;

/** A kind of simulation. Its parameters are the top-level keys of a case. */
@Slot(key = "physics", description = "The equations that are solved.")
public interface Physics extends Configurable {
    /** Returns the time at which a run ends. */
    double endTime();

    /**
     * Builds the mesh and the initial state and checks them, without solving anything.
     *
     * @throws InputException if the case cannot be run
     */
    void check();

    /**
     * Sets up a run at time zero, or where {@code saved} left off.
     *
     * @param halvings how many more times the cell sizes and the time step are halved, for a convergence study
     * @throws InputException if the case cannot be run
     */
    Simulation start(int halvings, @Nullable SavedState saved);
}
