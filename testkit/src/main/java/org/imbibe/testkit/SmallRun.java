package org.imbibe.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.imbibe.api.Components;
import org.imbibe.api.FilledKey;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.engine.Services;
import org.imbibe.api.engine.Simulation;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.TwoPhase;
import org.imbibe.physics.twophase.loop.TwoPhaseSimulation;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;

/** A {@link SmallCase} in progress, whose state and parts a test can look at. */
public final class SmallRun {
    private static final int MOST_STEPS = 10_000;

    private final List<String> notes = new ArrayList<>();
    private final Assembler assembler;
    private final TwoPhaseSimulation simulation;
    private final double end;

    SmallRun(Map<String, Object> values) {
        Notes listener = (key, message) -> notes.add(key + ": " + message);
        MeshScopes scopes = model -> new ConstructorInjection(model, listener);
        assembler = new Assembler(
                values,
                List.of(
                        Workers.SERIAL,
                        Communicator.ALONE,
                        Quantity.NUMBER,
                        new FilledKey(""),
                        listener,
                        scopes,
                        new OnClassPath()));
        TwoPhase physics = assembler.assemble(TwoPhase.class);
        simulation = (TwoPhaseSimulation) physics.start(0, null);
        end = physics.endTime();
    }

    /** {@return this run, after one more step} */
    public SmallRun advance() {
        simulation.advance(end);
        return this;
    }

    /** {@return this run, at its end} */
    public SmallRun finish() {
        while (state().time() < end) {
            Checks.require(
                    step().number() < MOST_STEPS,
                    () -> MOST_STEPS + " steps reach only t = " + state().time() + " s of " + end);
            advance();
        }
        return this;
    }

    /** {@return the present state} */
    public State state() {
        return simulation.state();
    }

    /** {@return the parts of the model on the present mesh, and the builder of whatever works on them} */
    public Components components() {
        return simulation.components();
    }

    /** {@return the present mesh} */
    public Mesh mesh() {
        return components().get(Mesh.class);
    }

    /**
     * Solves for pressure with a new stage of the case's form. The run stays where it is.
     *
     * @param step in seconds
     * @return the flow during a step from the present state
     */
    public Flow flow(double step) {
        try (PressureStage stage = ((PressureForm) value("pressure")).on(components())) {
            return stage.solve(state(), null, step);
        }
    }

    /** {@return the latest row of the history} */
    public Step step() {
        return simulation.step();
    }

    /** {@return the fields that a run would write} */
    public Snapshot snapshot() {
        return simulation.snapshot();
    }

    /**
     * Gives a figure of the summary, or with a manufactured solution a column of the table of errors.
     *
     * @param name such as {@code mass_balance_error} or {@code saturation_l2}
     * @return its present value
     */
    public double figure(String name) {
        Number figure = simulation.figures().get(name);
        return Objects.requireNonNull(
                        figure != null ? figure : simulation.errors().get(name), name)
                .doubleValue();
    }

    /** {@return the notes so far} */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the plugin or the value that a key came to. */
    Object value(String key) {
        return assembler.value(key);
    }

    private static final class OnClassPath implements Services {
        @Override
        public <T> T get(Class<T> service) {
            return service.cast(TestClassPath.service(service)
                    .orElseThrow(() -> new IllegalStateException("no " + service.getName() + " is on the class path")));
        }
    }

    Simulation simulation() {
        return simulation;
    }
}
