package org.imbibe.physics.twophase.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.jspecify.annotations.Nullable;

/** Adds up the wall time of each stage. */
final class StageTimer {
    private final Map<String, Double> seconds = new LinkedHashMap<>();

    <T> T time(String stage, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            seconds.put(stage, seconds.getOrDefault(stage, 0.0) + 1e-9 * (double) (System.nanoTime() - start));
        }
    }

    Map<String, Double> seconds() {
        return new LinkedHashMap<>(seconds);
    }

    SaturationStage timed(SaturationStage stage) {
        return new SaturationStage() {
            @Override
            public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
                return time("saturation", () -> stage.advance(now, iterate, flow, step));
            }

            @Override
            public double longestStep(State now) {
                return stage.longestStep(now);
            }

            @Override
            public double longestLaggedStep() {
                return stage.longestLaggedStep();
            }

            @Override
            public SensorReadings read(State now, @Nullable Entropy entropy) {
                return stage.read(now, entropy);
            }

            @Override
            public SensorReadings stabilized(State now, @Nullable Entropy entropy) {
                return stage.stabilized(now, entropy);
            }

            @Override
            public void close() {
                stage.close();
            }
        };
    }

    PressureStage timed(PressureStage stage) {
        return new PressureStage() {
            @Override
            public Flow solve(State now, @Nullable State iterate, double step) {
                return time("pressure", () -> stage.solve(now, iterate, step));
            }

            @Override
            public Flow solveImplicitly(State now, State iterate, double step) {
                return time("pressure", () -> stage.solveImplicitly(now, iterate, step));
            }

            @Override
            public boolean upwindsImplicitly() {
                return stage.upwindsImplicitly();
            }

            @Override
            public Flow present(State now) {
                return time("pressure", () -> stage.present(now));
            }

            @Override
            public Flow exact(State now, double step, Flow computed) {
                return time("pressure", () -> stage.exact(now, step, computed));
            }

            @Override
            public int unknowns(Mesh mesh) {
                return stage.unknowns(mesh);
            }

            @Override
            public void check(State start) {
                stage.check(start);
            }

            @Override
            public void close() {
                stage.close();
            }
        };
    }
}
