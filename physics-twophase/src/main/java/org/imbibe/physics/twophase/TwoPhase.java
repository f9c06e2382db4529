package org.imbibe.physics.twophase;

import jakarta.inject.Inject;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.engine.Physics;
import org.imbibe.api.engine.SavedState;
import org.imbibe.api.engine.Services;
import org.imbibe.api.engine.Simulation;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.loop.TwoPhaseSimulation;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.setup.Conflicts;
import org.imbibe.physics.twophase.setup.IdleKeys;
import org.imbibe.physics.twophase.setup.InitialConditions;
import org.imbibe.physics.twophase.setup.MeshAdapter;
import org.imbibe.physics.twophase.setup.SchemeSlots;
import org.jspecify.annotations.Nullable;

/** Immiscible flow of a wetting and a non-wetting phase. */
@Plugin(name = "two-phase", description = "Immiscible, slightly compressible flow of two phases.")
public final class TwoPhase implements Physics {
    @Parameter(value = "The case.", key = Parameter.INLINE)
    Case keys;

    @Parameter(value = "The discrete pressure equation.", plugin = "harmonic")
    PressureForm pressure;

    @Parameter(value = "The discrete saturation equation.", plugin = "limited")
    SaturationForm saturation;

    @Parameter(value = "How pressure and saturation take turns.", plugin = "auto")
    Coupling coupling;

    @Inject
    MeshScopes scopes;

    @Inject
    Services services;

    @Inject
    Workers workers;

    @Inject
    Communicator communicator;

    @Inject
    GivenKeys given;

    @Inject
    Notes notes;

    @Override
    public void prepare() {
        keys.twoPoint = pressure.twoPoint();
        int dimension = keys.mesh.domain().dimension();
        if (keys.gravity != null && keys.gravity.length != dimension) {
            throw new InputException(
                    "gravity",
                    "expected a vector of " + dimension + " components, such as " + "0, ".repeat(dimension - 1)
                            + "-9.81, but found " + keys.gravity.length);
        }
        if (keys.centrifuge != null
                && (keys.gravity != null
                        || keys.exact != null
                        || !keys.boundaries.isEmpty()
                        || !keys.wells.isEmpty())) {
            throw new InputException(
                    "centrifuge.speed",
                    "a centrifuge sets the body force and the boundaries itself, so the case can have no gravity, boundary.*, well.* or exact.*");
        }
        if (dimension == 3 && keys.thickness != 1) {
            throw new InputException("mesh.thickness", "only a 2D mesh has a thickness");
        }
        for (String name : keys.sources.keySet()) {
            if (keys.wells.containsKey(name)) {
                throw new InputException("source." + name + ".rate", "a well has the same name; rename one of them");
            }
        }

        if (saturation.needsBalance() && pressure.imbalance().isPresent()) {
            throw new InputException("saturation", pressure.imbalance().get());
        }
        if (communicator.size() > 1 && !keys.solver.distributes()) {
            throw new InputException("solver", "this solver works in one process only; use hypre or gmres");
        }
        if (!saturation.stabilized() && given.has("stabilizer")) {
            notes.add("stabilizer", "has no effect, since this saturation form applies none");
        }
        Conflicts.refuse(keys, given);
        IdleKeys.note(keys, given, notes);
    }

    @Override
    public double endTime() {
        return keys.time.end;
    }

    @Override
    public void check() {
        TwoPhaseSimulation.check(setup(), forms());
    }

    @Override
    public Simulation start(int halvings, @Nullable SavedState saved) {
        MeshAdapter adapter = services.get(MeshAdapter.class);
        return saved == null
                ? TwoPhaseSimulation.begin(setup(), forms(), adapter, halvings)
                : TwoPhaseSimulation.resume(setup(), forms(), adapter, saved);
    }

    private SchemeSlots forms() {
        return new SchemeSlots(pressure, saturation, coupling, keys.time.control);
    }

    private InitialConditions setup() {
        return new InitialConditions(keys, forms(), scopes, workers, communicator);
    }
}
