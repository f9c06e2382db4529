package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;
import static org.imbibe.testkit.Trials.requireNear;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.imbibe.api.Components;
import org.imbibe.api.Field;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Tensors;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.jspecify.annotations.Nullable;

/** What a pressure form must do, and what each feature that it lists adds to that. */
final class PressureContract {
    /** The mobility of the wetting phase times the permeability. */
    private static final double CONDUCTIVITY = 1e-9;

    private PressureContract() {}

    static void add(Checks<PressureForm> checks) {
        checks.add("a linear pressure and its fluxes are exact on rectangles and bricks", form -> {
            linear(form, SampleMesh.BOX.of(2, 3));
            linear(form, SampleMesh.BOX.of(3, 2));
        });
        checks.addIf(
                form -> !form.twoPoint(),
                "unless twoPoint() is true, so they are on distorted triangles with hanging faces",
                form -> linear(form, SampleMesh.SIMPLEX.refined(2, 2, 1)));
        checks.add("layers in series conduct by their harmonic mean", PressureContract::series);
        checks.add("fluxes balance in each cell, and an inflow is delivered", form -> balance(form, rough(), 0));
        checks.add("an answer depends on its arguments alone", PressureContract::repeatable);
        checks.addIf(
                lists(Feature.SOURCES),
                "sources are in the balance",
                form -> balance(form, rough().with("source.a.rate", 2e-5), 2e-5));
        checks.addIf(
                lists(Feature.WELLS),
                "wells are in the balance",
                form -> balance(
                        form,
                        rough().with("well.a.position", new double[] {0.6, 0.6})
                                .with("well.a.radius", 1e-3)
                                .with("well.a.rate", 2e-5),
                        2e-5));
        checks.addIf(
                lists(Feature.GRAVITY), "fluid at rest has the hydrostatic pressure", PressureContract::hydrostatic);
        checks.addIf(
                lists(Feature.COMPRESSIBILITY), "a closed rock stores what is injected", PressureContract::storage);
        checks.addIf(
                lists(Feature.CAPILLARITY),
                "capillarity lowers the wetting pressure where the rock is dry",
                PressureContract::capillary);
    }

    private static Predicate<PressureForm> lists(Feature feature) {
        return form -> form.features().contains(feature);
    }

    private static SmallRun start(PressureForm form, SmallCase base) {
        return base.with("pressure", form)
                .with("saturation", new Frozen())
                .with("solver", "direct")
                .start();
    }

    private static SmallCase wet(MeshSource mesh) {
        return SmallCase.on(mesh).with("initial.saturation", 1);
    }

    private static void linear(PressureForm form, MeshSource source) {
        double[] gradient = {-1, -2, source.domain().dimension() == 3 ? 3 : 0};
        Field exact = (x, y, z, t) -> 5 + gradient[0] * x + gradient[1] * y + gradient[2] * z;
        SmallRun run = start(form, wet(source).with("boundary.all.where", 1).with("boundary.all.pressure", exact));
        Flow flow = run.flow(1);
        Mesh mesh = run.mesh();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double expected = exact.at(mesh.centre(cell, 0), mesh.centre(cell, 1), mesh.centre(cell, 2), 0);
            requireNear("the pressure in cell " + cell, flow.pressure().means()[cell], expected, 1e-6);
            requireNear(
                    "the velocity along x in cell " + cell,
                    flow.pressure().velocity()[3 * cell],
                    CONDUCTIVITY,
                    1e-6 * CONDUCTIVITY);
        }
        Faces faces = mesh.faces();
        for (int face = 0; face < faces.count(); face++) {
            double expected = -CONDUCTIVITY * faces.areas()[face] * Tensors.dot(gradient, 0, faces.normals(), 3 * face);
            requireNear(
                    "the flux out of the inner cell of face " + face, flow.flux()[face], expected, 1e-6 * CONDUCTIVITY);
        }
    }

    private static void series(PressureForm form) {
        SmallRun run = start(
                form,
                wet(SampleMesh.BOX.of(2, 4))
                        .with("rock.permeability", (x, y, z, t) -> x < 0.5 ? 1e-12 : 1e-14)
                        .with("boundary.xmin.pressure", 1)
                        .with("boundary.xmax.pressure", 0));
        double[] flux = run.flow(1).flux();
        double leaving = Arrays.stream(flux, run.mesh().faces().interior(), flux.length)
                .filter(f -> f > 0)
                .sum();
        requireNear("the flow", leaving, CONDUCTIVITY / 50.5, 1e-6 * CONDUCTIVITY);
    }

    private static SmallCase rough() {
        return wet(SampleMesh.BOX.refined(2, 4, 1))
                .with("rock.permeability", Trials.ROUGH)
                .with("boundary.xmin.inflow", 1e-5)
                .with("boundary.ymax.pressure", 0);
    }

    private static void balance(PressureForm form, SmallCase base, double supplied) {
        SmallRun run = start(form, base);
        Flow flow = run.flow(1);
        Faces faces = run.mesh().faces();
        double[] gains = new double[run.mesh().cells()];
        double leaving = 0;
        for (int face = 0; face < faces.count(); face++) {
            gains[faces.inner()[face]] -= flow.flux()[face];
            if (face < faces.interior()) {
                gains[faces.outer()[face]] += flow.flux()[face];
            } else if (faces.normals()[3 * face + 1] > 0.5) {
                leaving += flow.flux()[face];
            }
        }
        for (int term = 0; term < flow.terms().count(); term++) {
            gains[flow.terms().cell(term)] += flow.terms().rate(term);
        }
        for (int cell = 0; cell < gains.length; cell++) {
            requireNear("the net inflow of cell " + cell, gains[cell], 0, 1e-13);
        }
        requireNear("the flow through the outlet", leaving, 1e-5 + supplied, 1e-12);
    }

    private static void repeatable(PressureForm form) {
        SmallRun run = start(form, rough());
        State other = start(form, rough().with("initial.saturation", (x, y, z, t) -> x))
                .state();
        try (PressureStage stage = form.on(run.components())) {
            double[] first = stage.solve(run.state(), null, 1).flux();
            double[] kept = first.clone();
            stage.solve(other, null, 1);
            require(Arrays.equals(first, kept), () -> "a later solve overwrote the fluxes of an earlier one");
            double[] again = stage.solve(run.state(), null, 1).flux();
            for (int face = 0; face < kept.length; face++) {
                requireNear("after another solve, the flux through face " + face, again[face], kept[face], 1e-12);
            }
        }
    }

    private static void hydrostatic(PressureForm form) {
        SmallRun run = start(
                form,
                Trials.column()
                        .with("initial.saturation", 1)
                        .with("gravity", new double[] {0, -10})
                        .with("boundary.ymax.pressure", 0));
        Flow flow = run.flow(1);
        for (int cell = 0; cell < run.mesh().cells(); cell++) {
            requireNear(
                    "the pressure in cell " + cell,
                    flow.pressure().means()[cell],
                    1e4 * (1 - run.mesh().centre(cell, 1)),
                    1e-3);
        }
        for (double flux : flow.flux()) {
            requireNear("a flux", flux, 0, 1e-12);
        }
    }

    private static void storage(PressureForm form) {
        SmallRun run = start(
                form,
                wet(SampleMesh.BOX.of(2, 3))
                        .with("wetting.compressibility", 1e-9)
                        .with("boundary.xmin.inflow", 1e-9));
        double mean = Arrays.stream(run.flow(1000).pressure().means()).average().orElseThrow();
        requireNear("the mean rise of pressure", mean, 1e-9 * 1000 / (0.2 * 1e-9), 5);
    }

    /** Without total flow, dp_w = −(1 − f) dp_c. From s = 0.725 to 0.275 that integrates to −1325 Pa. */
    private static void capillary(PressureForm form) {
        SmallRun run = start(
                form,
                Trials.withCapillarity(Trials.column())
                        .with("nonwetting.density", 1000)
                        .with("initial.saturation", (x, y, z, t) -> 0.75 - y / 2)
                        .with("boundary.ymin.pressure", 0));
        double[] means = run.flow(1).pressure().means();
        double rise = Arrays.stream(means).min().orElseThrow()
                - Arrays.stream(means).max().orElseThrow();
        int top = IntStream.range(0, means.length)
                .filter(cell -> run.mesh().centre(cell, 1) > 0.9)
                .findFirst()
                .orElseThrow();
        requireNear(
                "the pressure at the dry end, over that at the wet end,", means[top] < -1 ? rise : -rise, -1325, 200);
    }

    /** Lets a run start with any pressure form. No step is taken. */
    private static final class Frozen implements SaturationForm {
        @Override
        public Set<Feature> features() {
            return EnumSet.allOf(Feature.class);
        }

        @Override
        public boolean needsBalance() {
            return false;
        }

        @Override
        public SaturationStage on(Components components) {
            return new SaturationStage() {
                @Override
                public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
                    throw new IllegalStateException("the contract of a pressure form takes no step");
                }

                @Override
                public SensorReadings read(State now, @Nullable Entropy entropy) {
                    throw new IllegalStateException("the contract of a pressure form adapts no mesh");
                }
            };
        }
    }
}
