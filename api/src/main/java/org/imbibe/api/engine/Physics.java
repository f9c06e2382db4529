package org.imbibe.api.engine;

import org.imbibe.api.Configurable;
import org.imbibe.api.Domain;
import org.imbibe.api.Slot;
import org.jspecify.annotations.Nullable;

/** A kind of simulation. Its parameters are the top-level keys of a case. */
@Slot(key = "physics", description = "The equations that are solved.")
public interface Physics extends Configurable {
    /** The extent of the mesh. It is asked for as soon as the plugin in the slot {@code mesh} is prepared. */
    interface DomainSource extends Configurable {
        Domain domain();
    }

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
