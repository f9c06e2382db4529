package org.imbibe.benchmarks.inside;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.imbibe.api.Parameter;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.launcher.binding.Binder;
import org.imbibe.launcher.binding.Wiring;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.setup.InitialConditions;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.physics.twophase.setup.SchemeSlots;

/** A case, bound as for a run on one thread, with its parts laid open. */
public final class Specimen {
    @Parameter(value = "The case.", key = Parameter.INLINE)
    Case keys;

    @Parameter(value = "The pressure form.", plugin = "harmonic")
    PressureForm pressure;

    @Parameter(value = "The saturation form.", plugin = "limited")
    SaturationForm saturation;

    @Parameter(value = "The coupling.", plugin = "sequential")
    Coupling coupling;

    @Parameter(value = "The default solver's preconditioner, on its own.", plugin = "multigrid")
    Preconditioner preconditioner;

    @Inject
    MeshScopes scopes;

    static Specimen of(String text) {
        Binder binder = new Binder(
                new CaseKeys(CaseSource.of(text, Path.of("")), System.err::println),
                new Catalog(List.of()),
                new Wiring(Workers.SERIAL, Communicator.ALONE, new Catalog(List.of())),
                new NoteLog(System.err::println));
        Specimen specimen = new Specimen();
        binder.fill(specimen, "");
        binder.finish();
        return specimen;
    }

    /** Builds the mesh, the rock and the initial state. */
    MeshState start() {
        return new InitialConditions(
                        keys,
                        new SchemeSlots(pressure, saturation, coupling, keys.time.control),
                        scopes,
                        Workers.SERIAL,
                        Communicator.ALONE)
                .initial(0);
    }

    /** Puts a {@link Replay} in place of the case's solver, and returns it. */
    Replay recordSolves() {
        Replay replay = new Replay(keys.solver);
        keys.solver = replay;
        return replay;
    }
}
