package org.imbibe.physics.twophase.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.imbibe.api.Components;
import org.imbibe.api.Notes;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.SavedState;
import org.imbibe.api.engine.Simulation;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ErrorNorms;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.physics.twophase.setup.InitialConditions;
import org.imbibe.physics.twophase.setup.MeshAdapter;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.physics.twophase.setup.Problem;
import org.imbibe.physics.twophase.setup.SavedValues;
import org.imbibe.physics.twophase.setup.SchemeSlots;
import org.imbibe.physics.twophase.setup.StateArrays;
import org.jspecify.annotations.Nullable;

/** A run: adapt the mesh, solve for pressure and flux, move saturation, and again. */
public final class TwoPhaseSimulation implements Simulation {
    private static final int MOST_RETRIES = 30;
    private static final String REFERENCE_PRESSURE = "reference-pressure";

    private final SchemeSlots forms;
    private final Problem problem;
    private final MeshAdapter adapter;
    private final int halvings;
    private final StepSelector control;
    private final RunTotals totals;
    private final StageTimer stopwatch = new StageTimer();
    private Stages stages;
    private @Nullable PressureField present;

    /** In a laboratory experiment, the flow at the end of the last step on these stages. */
    private @Nullable Flow latest;

    private TwoPhaseSimulation(SchemeSlots forms, MeshAdapter adapter, MeshState situation, int halvings) {
        this.forms = forms;
        problem = situation.model().problem();
        this.adapter = adapter;
        this.halvings = halvings;
        control = new StepSelector(problem.schedule(), problem.fluids().compressible(), halvings);
        totals = new RunTotals(
                problem.accounts(),
                situation.model().mesh().halo().communicator(),
                new FlowNotes(situation.model().components().get(Notes.class)));
        stages = new Stages(forms, situation, stopwatch);
    }

    /** Checks what can be checked without solving. */
    public static void check(InitialConditions setup, SchemeSlots forms) {
        try (Stages stages = new Stages(forms, setup.initial(0), new StageTimer())) {
            stages.pressure().check(stages.state());
        }
    }

    /** Starts at time zero, on a mesh adapted to the initial state. */
    public static TwoPhaseSimulation begin(
            InitialConditions setup, SchemeSlots forms, MeshAdapter adapter, int halvings) {
        TwoPhaseSimulation run = new TwoPhaseSimulation(forms, adapter, setup.initial(halvings), halvings);
        run.stages.pressure().check(run.stages.state());
        Flow flow = run.solveInitialPressure();
        Case keys = run.problem.keys();
        for (int pass = 0; keys.refinement.adapts() && pass < keys.adapt.initialPasses(keys.level); pass++) {
            Stages old = run.stages;
            Optional<MeshState> adapted = run.adapter.adapt(
                    old.situation(), old.read(keys.refinement), flow.terms(), run.control.proposal(), 0, halvings);
            if (adapted.isEmpty()) {
                break;
            }
            run.replace(setup.refilled(adapted.get(), halvings));
            flow = run.solveInitialPressure();
        }
        run.totals.start(run.stages.situation(), flow);
        return run;
    }

    /** Goes on where a saved run left off. */
    public static TwoPhaseSimulation resume(
            InitialConditions setup, SchemeSlots forms, MeshAdapter adapter, SavedState saved) {
        Problem problem = setup.problem(SavedValues.get(saved.scalars(), REFERENCE_PRESSURE));
        TwoPhaseSimulation run = new TwoPhaseSimulation(
                forms, adapter, StateArrays.restore(problem, setup.restore(saved.leaves()), saved), 0);
        run.control.restore(saved.scalars());
        run.totals.restore(saved.scalars());
        run.spin(Math.nextDown(run.stages.state().time()));
        return run;
    }

    private Flow solveInitialPressure() {
        Flow flow = stages.pressure().present(stages.state());
        present = flow.pressure();
        stages.moveTo(stages.state().with(present));
        return flow;
    }

    @Override
    public void advance(double until) {
        stages.model().problem().recentred(stages.situation()).ifPresent(this::replace);
        State before = stages.state();
        double target = control.nextStop(before.time(), until);
        stopwatch
                .time("adaptation", () -> adapt(control.step(before.time(), target)))
                .ifPresent(adapted -> {
                    replace(adapted);
                    present = null;
                });
        State now = stages.state();
        double stop = target;
        boolean gauged = GaugeStepControl.applies(stages.model().boundaries());
        if (gauged && (totals.steps() == 0 || control.jumpsAt(now.time()))) {
            latest = null;
            double shortest = GaugeStepControl.shortestStep(stages.model(), control.tolerance());
            control.limit(shortest, StepLimit.GROWTH);
            // A row just after the jump shows what the gauges read then.
            stop = Math.min(stop, now.time() + 0.01 * shortest);
        }
        for (int attempt = 0; ; attempt++) {
            double step = control.step(now.time(), stop);
            spin(now.time() + step / 2);
            try {
                StepResult advance = stages.advance(now, step);
                State next = advance.state()
                        .at(step == stop - now.time() ? stop : now.time() + step)
                        .after(now);
                requireNumbers(next);
                Optional<StepLimit> limit = control.limitOf(step);
                control.judge(stages.control(), next, advance.flow());
                accept(next, gauged ? gauge(now, next, advance) : advance);
                limit.ifPresent(totals::countLimit);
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

    /** Follows the speed of a centrifuge, which is constant within a step. */
    private void spin(double time) {
        MeshModel model = stages.model();
        model.problem().changedAt(time).ifPresent(changed -> {
            replace(new MeshState(changed.on(model.medium()), stages.state()));
            stages.moveTo(stages.state());
        });
    }

    /** Judges a step by the flow at its end, and returns it with what the gauges read then. */
    private StepResult gauge(State now, State next, StepResult advance) {
        Flow start = latest != null ? latest : stages.pressure().present(now.after(null));
        latest = start;
        Flow middle = advance.flow();
        Flow end = stages.pressure().present(next);
        control.limit(
                GaugeStepControl.suitedStep(
                        stages.model(), start, middle, end, next.time() - now.time(), control.tolerance()),
                StepLimit.ERROR);
        latest = end;
        Flow.Readings readings =
                new Flow.Readings(end.readings().gauges(), middle.readings().repair());
        Flow flow = new Flow(
                middle.flux(),
                middle.terms(),
                middle.pressure(),
                middle.bottomHole(),
                middle.iterations(),
                middle.wetting(),
                readings);
        return new StepResult(advance.state(), advance.balance(), flow, advance.rounds());
    }

    private void requireNumbers(State state) {
        double sum = 0;
        for (double s : state.saturation()) {
            sum += s;
        }
        if (Double.isNaN(stages.model().mesh().halo().communicator().sum(sum))) {
            throw new StepTooLong("the saturation is no longer a number", 0.25);
        }
    }

    private Optional<MeshState> adapt(double step) {
        if (!problem.keys().refinement.adapts() || totals.steps() == 0) {
            return Optional.empty();
        }
        SensorReadings readings = stages.read(problem.keys().refinement);
        return adapter.adapt(stages.situation(), readings, new SourceTerms(), step, totals.steps(), halvings);
    }

    private void accept(State next, StepResult advance) {
        stages.model().materials().remember(next.saturation());
        stages.moveTo(next);
        present = null;
        control.limit(stages.longestStep(control.allowed()), StepLimit.SCHEME);
        totals.add(stages.situation(), advance);
    }

    private void replace(MeshState situation) {
        Stages old = stages;
        stages = new Stages(forms, situation, stopwatch);
        old.close();
        latest = null;
    }

    /** Returns the present state, for the test kit. */
    public State state() {
        return stages.state();
    }

    /** Returns the parts of the model on the present mesh, for the test kit. */
    public Components components() {
        return stages.model().components();
    }

    @Override
    public Step step() {
        return totals.latest();
    }

    @Override
    public Snapshot snapshot() {
        return new SolutionSnapshot(stages, presentPressure());
    }

    /** The pressure of a step belongs to its middle, so output takes a solve of its own. */
    private PressureField presentPressure() {
        if (present == null) {
            present = stages.pressure().present(stages.state()).pressure();
        }
        return present;
    }

    @Override
    public List<Run.Curves> curves() {
        return LawCurves.of(stages.model());
    }

    @Override
    public Map<String, Number> figures() {
        return totals.figures(unknowns(stages.pressure()::unknowns), unknowns(forms.saturation()::unknowns));
    }

    private long unknowns(ToIntFunction<Mesh> own) {
        Mesh mesh = stages.model().mesh();
        return (long) mesh.halo().communicator().sum(own.applyAsInt(mesh));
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
        Map<String, Double> measured = ErrorNorms.of(
                problem.keys().exact,
                stages.state().time(),
                presentPressure().function(),
                stages.state().saturationFunction(stages.model().components().get(GradientRecovery.class)));
        Map<String, Double> errors = new LinkedHashMap<>();
        errors.put("h", Objects.requireNonNull(measured.get("h")));
        errors.put("dofs", (double) unknowns(stages.pressure()::unknowns));
        errors.putAll(measured);
        return errors;
    }

    @Override
    public SavedState save() {
        Map<String, Double> scalars = new TreeMap<>(
                Map.of(REFERENCE_PRESSURE, stages.model().problem().fluids().referencePressure()));
        control.save(scalars);
        totals.save(scalars);
        // A resumed run has no solver history, so this one forgets its own.
        replace(stages.situation());
        return StateArrays.save(stages.situation(), scalars);
    }

    @Override
    public void close() {
        stages.close();
    }
}
