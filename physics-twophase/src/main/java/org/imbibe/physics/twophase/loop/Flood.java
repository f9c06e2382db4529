package org.imbibe.physics.twophase.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.SavedState;
import org.imbibe.api.engine.Simulation;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.adapt.Adapter;
import org.imbibe.physics.twophase.exact.Errors;
import org.imbibe.physics.twophase.model.Archive;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Pressure;
import org.imbibe.physics.twophase.model.Problem;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.Scalars;
import org.imbibe.physics.twophase.model.Situation;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.stage.Advance;
import org.imbibe.physics.twophase.stage.StepTooLong;
import org.jspecify.annotations.Nullable;

/** A run: adapt the mesh, solve for pressure and flux, move saturation, and again. */
public final class Flood implements Simulation {
    private static final int MOST_RETRIES = 30;
    private static final String REFERENCE_PRESSURE = "reference-pressure";

    private final Forms forms;
    private final Problem problem;
    private final Adapter adapter;
    private final StepControl control;
    private final Totals totals;
    private final Stopwatch stopwatch = new Stopwatch();
    private Stages stages;
    private @Nullable Pressure present;

    private Flood(Forms forms, Situation situation, int halvings) {
        this.forms = forms;
        problem = situation.model().problem();
        adapter = new Adapter(problem, halvings);
        control = new StepControl(problem, halvings);
        totals = new Totals(problem);
        stages = new Stages(forms, situation);
    }

    /** Starts at time zero, on a mesh adapted to the initial state. */
    public static Flood begin(Setup setup, Forms forms, int halvings) {
        Flood flood = new Flood(forms, setup.initial(halvings), halvings);
        flood.stages.pressure().check(flood.stages.state());
        Flow flow = flood.solveInitialPressure();
        for (int pass = 0; pass < flood.adapter.initialPasses(); pass++) {
            Stages old = flood.stages;
            Optional<Situation> adapted = flood.adapter.adapt(
                    old.situation(),
                    old.read(flood.problem.keys().refinement),
                    flow.taps(),
                    flood.control.proposal(),
                    true);
            if (adapted.isEmpty()) {
                break;
            }
            flood.replace(setup.filled(adapted.get().model()));
            flow = flood.solveInitialPressure();
        }
        flood.totals.start(flood.stages.situation(), flow);
        return flood;
    }

    /** Goes on where a saved run left off. */
    public static Flood resume(Setup setup, Forms forms, SavedState saved) {
        Problem problem = setup.problem(Scalars.get(saved.scalars(), REFERENCE_PRESSURE));
        Flood flood = new Flood(forms, Archive.restore(problem, setup.restore(saved.leaves()), saved), 0);
        flood.control.restore(saved.scalars());
        flood.totals.restore(saved.scalars());
        return flood;
    }

    private Flow solveInitialPressure() {
        Flow flow = stopwatch.time("pressure", () -> stages.pressure().present(stages.state()));
        present = flow.pressure();
        stages.moveTo(stages.state().with(present));
        return flow;
    }

    @Override
    public void advance(double until) {
        State before = stages.state();
        double stop = control.nextStop(before.time(), until);
        stopwatch
                .time("adaptation", () -> adapt(control.step(before.time(), stop)))
                .ifPresent(adapted -> {
                    replace(adapted);
                    present = null;
                });
        State now = stages.state();
        for (int attempt = 0; ; attempt++) {
            double step = control.step(now.time(), stop);
            try {
                Advance advance = forms.coupling()
                        .advance(
                                stages.model(),
                                stopwatch.timed(stages.pressure()),
                                stopwatch.timed(stages.saturation()),
                                now,
                                step);
                State next = advance.state()
                        .at(step == stop - now.time() ? stop : now.time() + step)
                        .after(now);
                control.judge(stages.model(), next, advance.flow());
                accept(next, advance);
                return;
            } catch (StepTooLong failure) {
                if (attempt == MOST_RETRIES) {
                    throw new SimulationException(String.format(
                            Locale.ROOT,
                            "%s, even with a step of %.3g s. Look for extreme rates, rock or laws there.",
                            failure.getMessage(),
                            step));
                }
                totals.countRejection();
                control.shorten(step * failure.factor());
            }
        }
    }

    private Optional<Situation> adapt(double step) {
        if (!problem.keys().refinement.adapts() || totals.steps() == 0) {
            return Optional.empty();
        }
        Readings readings = stages.read(problem.keys().refinement);
        return adapter.adapt(stages.situation(), readings, new Taps(), step, adapter.tidies(totals.steps()));
    }

    private void accept(State next, Advance advance) {
        stages.model().remember(next.saturation(), false);
        stages.moveTo(next);
        present = null;
        control.limit(stages.saturation().longestStep(next));
        totals.add(stages.situation(), advance);
    }

    private void replace(Situation situation) {
        Stages old = stages;
        stages = new Stages(forms, situation);
        old.close();
    }

    @Override
    public Step step() {
        return totals.latest();
    }

    @Override
    public Snapshot snapshot() {
        return new Portrait(stages, presentPressure());
    }

    /** The pressure of a step belongs to its middle, so output takes a solve of its own. */
    private Pressure presentPressure() {
        if (present == null) {
            State state = stages.state();
            present = stopwatch
                    .time("pressure", () -> stages.pressure().present(state))
                    .pressure();
        }
        return present;
    }

    @Override
    public List<Run.Curves> curves() {
        return LawCurves.of(stages.model());
    }

    @Override
    public Map<String, Number> figures() {
        return totals.figures(
                unknowns(forms.pressure().degree()), unknowns(forms.saturation().degree()));
    }

    private long unknowns(int degree) {
        Mesh mesh = stages.model().mesh();
        return (long)
                problem.communicator().sum((double) mesh.nodes(degree).halo().owned() + mesh.cells());
    }

    @Override
    public Map<String, Double> timings() {
        return stopwatch.seconds();
    }

    @Override
    public Map<String, Double> errors() {
        if (problem.keys().exact == null) {
            return Map.of();
        }
        Map<String, Double> measured = Errors.of(stages.model(), stages.state().with(presentPressure()));
        Map<String, Double> errors = new LinkedHashMap<>();
        errors.put("h", Objects.requireNonNull(measured.get("h")));
        errors.put("dofs", (double) unknowns(forms.pressure().degree()));
        errors.putAll(measured);
        return errors;
    }

    @Override
    public SavedState save() {
        Map<String, Double> scalars =
                new TreeMap<>(Map.of(REFERENCE_PRESSURE, problem.fluids().referencePressure()));
        control.save(scalars);
        totals.save(scalars);
        // A resumed run has no solver history, so this one forgets its own.
        replace(stages.situation());
        return Archive.save(stages.situation(), scalars);
    }

    @Override
    public void close() {
        stages.close();
    }
}
