package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;
import static org.imbibe.testkit.Trials.requireNear;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;

/** What couplings, step controls and time integrators must do. */
final class SteppingContract {
    private SteppingContract() {}

    static void coupling(Checks<Coupling> checks) {
        checks.add("short steps conserve both phases, and end where sequential ones do", coupling -> {
            SmallCase base = accepted(coupling);
            SmallRun run = base.with("coupling", coupling).run();
            Trials.requireConserved(run, 1e-8);
            double[] expected = base.run().state().saturation();
            double distance = IntStream.range(0, expected.length)
                    .mapToDouble(cell -> Math.abs(run.state().saturation()[cell] - expected[cell]))
                    .average()
                    .orElseThrow();
            requireNear("the mean distance of the saturations", distance, 0, 0.03);
        });
        checks.add("a step has the length that was asked for, and leaves its start unchanged", coupling -> {
            SmallRun run = accepted(coupling).with("coupling", coupling).start();
            State now = run.state();
            double[] kept = now.saturation().clone();
            try (PressureStage pressure = ((PressureForm) run.value("pressure")).on(run.components());
                    SaturationStage saturation = ((SaturationForm) run.value("saturation")).on(run.components());
                    Coupling.Stage stage = coupling.on(run.components(), pressure, saturation)) {
                requireNear(
                        "the time after a step", stage.advance(now, 10).state().time(), 10, 1e-9);
            }
            require(Arrays.equals(now.saturation(), kept), () -> "the step changed the state that it started from");
        });
    }

    /** Returns a waterflood, or a manufactured solution for a coupling that refuses to run without one. */
    private static SmallCase accepted(Coupling coupling) {
        SmallCase flood = Trials.flood().with("time.end", 4000);
        try {
            flood.with("coupling", coupling).start();
            return flood;
        } catch (InputException e) {
            if (!coupling.features().contains(Feature.MANUFACTURED_SOLUTION)) {
                throw e;
            }
            return SmallCase.on(SampleMesh.BOX.of(2, 4))
                    .with("exact.pressure", new Affine(1e4, -1e4, 0))
                    .with("exact.saturation", new Affine(0.3, 0.1, 2e-4))
                    .with("time.step", 100);
        }
    }

    /** A manufactured solution must know its derivatives. */
    private record Affine(double value, double perMetre, double perSecond) implements Field {
        @Override
        public double at(double x, double y, double z, double t) {
            return value + perMetre * x + perSecond * t;
        }

        @Override
        public Optional<Field> derivative(int variable) {
            return Optional.of(Field.constant(variable == 0 ? perMetre : variable == TIME ? perSecond : 0));
        }
    }

    static void control(Checks<StepControl> checks) {
        checks.add(
                "a waterflood ends with the front of Buckley and Leverett",
                control -> Trials.requireBuckleyLeverett(SmallCase.channel(Trials.CELLS)
                        .with("time.control", control)
                        .run()));
        checks.add("steps are positive, and no longer under a tighter tolerance", control -> {
            SmallRun run = Trials.flood().start().advance().advance();
            State next = run.state();
            State now = Objects.requireNonNull(next.previous());
            Flow flow = run.flow(40);
            double last = Double.POSITIVE_INFINITY;
            for (double tolerance : new double[] {0.5, 0.05, 0.005}) {
                double step;
                try {
                    step = control.on(run.components()).nextStep(now, next, flow, tolerance);
                } catch (StepTooLong e) {
                    require(
                            e.factor() > 0 && e.factor() < 1,
                            () -> "a step is to be repeated with the factor " + e.factor());
                    return;
                }
                double looser = last;
                double asked = step;
                require(
                        step > 0 && step <= last,
                        () -> "a tolerance of " + tolerance + " gives " + asked + " s, after " + looser + " s");
                last = step;
            }
        });
    }

    static void integrator(Checks<TimeIntegrator> checks) {
        checks.add("the difference is exact for a linear function of time", integrator -> {
            for (double ratio : new double[] {0.1, 0.5, 1, 2}) {
                TimeIntegrator.Weights weights = integrator.weights(ratio);
                requireNear(
                        "at a ratio of " + ratio + ", newest − oldest / ratio",
                        weights.newest() - weights.oldest() / ratio,
                        1,
                        1e-12);
                require(
                        Double.isFinite(weights.extrapolation()),
                        () -> "the extrapolation is " + weights.extrapolation());
            }
        });
        checks.add("equal steps are zero-stable", integrator -> {
            double root = integrator.weights(1).oldest() / integrator.weights(1).newest();
            require(root >= -1 && root < 1, () -> "each step multiplies a disturbance by oldest / newest = " + root);
        });
    }
}
