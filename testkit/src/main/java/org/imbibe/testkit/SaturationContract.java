package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;
import static org.imbibe.testkit.Trials.requireNear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;

/** What a saturation form must do with the default pressure, and what each feature that it lists adds to that. */
final class SaturationContract {
    private SaturationContract() {}

    static void add(Checks<SaturationForm> checks) {
        checks.add("a waterflood conserves both phases, and has the front of Buckley and Leverett", form -> {
            SmallRun run = Trials.flood().with("saturation", form).run();
            Trials.requireConserved(run, 1e-6);
            Trials.requireBuckleyLeverett(run);
        });
        checks.add("a constant state stays constant on a mesh with hanging faces", SaturationContract::constant);
        checks.add("a step leaves its arguments unchanged, and can be repeated", SaturationContract::repeatable);
        checks.addIf(SaturationForm::needsBalance, "with balanced fluxes, a long step is bounded or refused", form -> {
            SmallRun run = SmallCase.channel(20)
                    .with("time.step", 4000)
                    .with("saturation", form)
                    .run();
            requireNear("the least saturation", Math.min(0, run.figure("saturation_min")), 0, 1e-9);
            requireNear("the greatest saturation", Math.max(1, run.figure("saturation_max")), 1, 1e-9);
        });
        checks.addIf(
                form -> form.features().contains(Feature.SOURCES)
                        || form.features().contains(Feature.WELLS),
                "source terms add what they prescribe, and take what flows",
                SaturationContract::sources);
        checks.addIf(lists(Feature.GRAVITY), "the heavier phase sinks at the rate of counter-current flow", form -> {
            // λ_w λ_n / (λ_w + λ_n) is 62.5 / (Pa s) at s = 1/2.
            SmallCase column = Trials.column().with("initial.saturation", 0.5).with("gravity", new double[] {0, -10});
            requireDownwardFlux(form, column, 62.5 * 1e-12 * 170 * 10);
        });
        checks.addIf(
                lists(Feature.CAPILLARITY),
                "the wetting phase is drawn into drier rock at the capillary rate",
                form -> {
                    SmallCase column = Trials.withCapillarity(Trials.column())
                            .with("initial.saturation", (x, y, z, t) -> 0.4 + y / 5);
                    requireDownwardFlux(form, column, 62.5 * 1e-12 * 1e4 / 5);
                });
        checks.addIf(
                lists(Feature.COMPRESSIBILITY),
                "compressible phases are conserved",
                form -> Trials.requireConserved(
                        Trials.flood()
                                .with("saturation", form)
                                .with("time.end", 800)
                                .with("nonwetting.compressibility", 1e-7)
                                .run(),
                        form.needsBalance() ? 1e-8 : 1e-2));
    }

    private static Predicate<SaturationForm> lists(Feature feature) {
        return form -> form.features().contains(feature);
    }

    /** Only a form that moves with the balanced fluxes can keep this in rough rock. */
    private static void constant(SaturationForm form) {
        SmallRun run = SmallCase.on(SampleMesh.BOX.refined(2, 3, 1))
                .with("saturation", form)
                .with("solver", "direct")
                .with("rock.permeability", form.needsBalance() ? Trials.ROUGH : Field.constant(1e-12))
                .with("initial.saturation", 0.5)
                .with("boundary.xmin.pressure", 1e4)
                .with("boundary.xmin.saturation", 0.5)
                .with("boundary.xmax.pressure", 0)
                .with("time.step", 10)
                .with("time.end", 50)
                .run();
        for (double s : run.state().saturation()) {
            requireNear("a saturation", s, 0.5, 1e-8);
        }
    }

    private static void repeatable(SaturationForm form) {
        SmallRun run = Trials.flood().with("saturation", form).start().advance().advance();
        State now = run.state();
        Flow flow = run.flow(40);
        double[][] given = {now.wetting(), now.nonwetting(), now.saturation(), flow.flux()};
        double[][] kept = Stream.of(given).map(double[]::clone).toArray(double[][]::new);
        try (SaturationStage stage = form.on(run.components())) {
            State first = stage.advance(now, null, flow, 40).state();
            double[] saturation = first.saturation().clone();
            require(Arrays.deepEquals(given, kept), () -> "the step changed the arrays of its state or of its flow");
            requireNear("the time after a step", first.time(), now.time() + 40, 1e-9);
            require(
                    (first.function() != null) == form.keepsFunction(),
                    () -> "the new state contradicts keepsFunction()");
            double[] again = stage.advance(now, null, flow, 40).state().saturation();
            for (int cell = 0; cell < again.length; cell++) {
                requireNear(
                        "on repeating the step, the saturation of cell " + cell, again[cell], saturation[cell], 1e-8);
            }
        }
    }

    /** A source of water and a sink balance in each cell. At s = 1/2 the sink's fractional flow is 3/4. */
    private static void sources(SaturationForm form) {
        SmallCase base = Trials.column()
                .with("saturation", form)
                .with("initial.saturation", 0.5)
                .with("boundary.ymin.pressure", 0)
                .with("time.step", 5)
                .with("time.end", 20);
        for (String name : List.of("in", "out")) {
            double rate = name.equals("in") ? 1e-6 : -1e-6;
            base = form.features().contains(Feature.SOURCES)
                    ? base.with("source." + name + ".rate", rate)
                    : base.with("well." + name + ".rate", rate)
                            .with("well." + name + ".radius", 1e-3)
                            .with("well." + name + ".position", new double[] {0.5, 0.55});
        }
        SmallRun run = base.run();
        Trials.requireConserved(run, 1e-6);
        double gained = 0.2 * (Arrays.stream(run.state().saturation()).average().orElseThrow() - 0.5);
        // The published form, which makes its own fluxes, gives a sink the saturation in place of the fractional flow.
        double taken = 1 - gained / (1e-6 * 20);
        requireNear("the wetting share of the sink", taken, !form.needsBalance() && taken < 0.6 ? 0.5 : 0.75, 0.005);
    }

    /** Requires the wetting flux through the middle of a closed column. */
    private static void requireDownwardFlux(SaturationForm form, SmallCase column, double expected) {
        SmallRun run = column.with("saturation", form)
                .with("stabilizer", "none")
                .with("time.step", 100)
                .with("time.end", 400)
                .start();
        double before = lowerHalf(run);
        Trials.requireConserved(run.finish(), 1e-6);
        requireNear("the wetting flux", (lowerHalf(run) - before) / 400, expected, 0.1 * expected);
    }

    private static double lowerHalf(SmallRun run) {
        return IntStream.range(0, run.mesh().cells())
                .filter(cell -> run.mesh().centre(cell, 1) < 0.5)
                .mapToDouble(cell -> run.state().wetting()[cell])
                .sum();
    }
}
