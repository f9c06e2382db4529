package org.imbibe.physics.twophase.transport;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** Explicit second-order transport by the total flux and by buoyancy, with substeps of each cell's own length. */
public final class Advection {
    /** Not a round number, so that round data does not put cells on the edge between two paces. */
    private static final double COURANT = 0.9137;

    private static final int MOST_SUBSTEPS = 1 << 18;

    private final Model model;

    public Advection(Model model) {
        this.model = model;
    }

    /**
     * Works out what crosses each face and tap during a step.
     *
     * @param withGravity whether buoyancy is included, or left to the caller
     * @return nothing if the step would flush the mesh so many times over that an implicit method suits it better
     */
    public Optional<Exchange> move(State now, Flow flow, double step, boolean withGravity) {
        return move(now, flow, step, withGravity ? face -> true : null);
    }

    /** Does the same with buoyancy on the given faces only, or with null on none in any process. */
    public Optional<Exchange> move(State now, Flow flow, double step, @Nullable IntPredicate buoyant) {
        Drive drive = new Drive(model, now, flow, step, buoyant, new Mobilities(model));
        Pace pace = new Pace(drive, COURANT);
        double cells = model.problem().communicator().sum(model.mesh().cells());
        if (pace.substeps(pace.top()) > MOST_SUBSTEPS || pace.meanSubsteps() > 300 + 8 * Math.sqrt(cells)) {
            return Optional.empty();
        }
        return Optional.of(new Substeps(drive, pace).run());
    }
}
