package org.imbibe.scheme.bounded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.imbibe.api.Components;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Scheme;
import org.imbibe.api.law.Pvt;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;
import org.imbibe.physics.twophase.scheme.InitialState;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;
import org.imbibe.scheme.bounded.pressure.TwoPointForm;
import org.imbibe.scheme.bounded.upwind.UpwindForm;
import org.imbibe.testkit.Contracts;
import org.imbibe.testkit.SmallCase;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each contract of a scheme's slots fails on a piece with the fault that it is there to find. */
class BrokenPiecesTest {
    static Stream<Arguments> pieces() {
        return Stream.of(
                Arguments.of("a linear pressure", pressure(true, flow -> scale(flow.flux(), 1.01))),
                Arguments.of("unless twoPoint", pressure(false, flow -> {})),
                Arguments.of("fluxes balance", pressure(true, flow -> flow.flux()[0] += 1e-10)),
                Arguments.of(
                        "hydrostatic",
                        pressure(true, flow -> scale(flow.pressure().means(), 0.83))),
                Arguments.of("a waterflood", saturation((now, next) -> scale(next.wetting(), 0.9999))),
                Arguments.of("a constant state", saturation((now, next) -> next.saturation()[0] += 1e-6)),
                Arguments.of(
                        "leaves its arguments", saturation((now, next) -> now.saturation()[0] = next.saturation()[0])),
                Arguments.of("bounded", saturation((now, next) -> next.saturation()[0] = -1e-6)),
                Arguments.of(
                        "the heavier phase sinks",
                        saturation((now, next) ->
                                System.arraycopy(now.wetting(), 0, next.wetting(), 0, now.wetting().length))),
                Arguments.of("the length that was asked for", (Coupling) (components, pressure, saturation) ->
                        (now, step) -> saturation.advance(now, null, pressure.solve(now, null, step), step / 2)),
                Arguments.of("end where sequential ones do", (Coupling) (components, pressure, saturation) ->
                        (now, step) -> saturation.advance(now, null, pressure.solve(now, null, step), step / 2)),
                Arguments.of(
                        "tighter tolerance", (StepControl) components -> (now, next, flow, tolerance) -> 1 / tolerance),
                Arguments.of("exact for a linear function", (TimeIntegrator)
                        ratio -> new TimeIntegrator.Weights(1.5, 0.5, 1)),
                Arguments.of(
                        "zero-stable", (TimeIntegrator) ratio -> new TimeIntegrator.Weights(0.25, -0.75 * ratio, 1)),
                Arguments.of("through each face", (FluxReconstruction)
                        (mesh, degree, exactness, compressible) -> flux -> flux.setNormal(0, 0, 0)),
                Arguments.of("a uniform flux", (FluxReconstruction)
                        (mesh, degree, exactness, compressible) -> flux -> scale(flux.vectors(), 0.5)),
                Arguments.of("keys are written", (Scheme) () -> Map.of("Pressure_Degree", "2")),
                Arguments.of("leaves a file", (OutputFormat) run -> new Observer() {}),
                Arguments.of("never expands", new Swelling()),
                Arguments.of("the slope of", new Swelling()),
                Arguments.of("every cell gets", new Unfilled()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pieces")
    void theCheckFails(String fact, Object piece) {
        DynamicTest check = Contracts.of(() -> piece)
                .filter(test -> test.getDisplayName().contains(fact))
                .findFirst()
                .orElseThrow();
        assertThatThrownBy(check.getExecutable()::execute).isInstanceOf(AssertionError.class);
    }

    @Test
    void aFormIsRefusedWhatItDoesNotList() {
        SaturationForm silent = components -> new UpwindForm().on(components);
        SmallCase flood = SmallCase.channel(4).with("saturation", silent);
        assertThat(flood.run().figure("saturation_max")).isGreaterThan(0.5);
        assertThatThrownBy(flood.with("gravity", new double[] {0, -10}).with("wetting.compressibility", 1e-9)::start)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not support gravity, nor compressible fluids");
    }

    private static void scale(double[] values, double factor) {
        Arrays.setAll(values, i -> factor * values[i]);
    }

    private static PressureForm pressure(boolean twoPoint, Consumer<Flow> fault) {
        return new PressureForm() {
            @Override
            public boolean twoPoint() {
                return twoPoint;
            }

            @Override
            public Set<Feature> features() {
                return Set.of(Feature.GRAVITY);
            }

            @Override
            public PressureStage on(Components components) {
                PressureStage sound = new TwoPointForm().on(components);
                return new PressureStage() {
                    @Override
                    public Flow solve(State now, State iterate, double step) {
                        Flow flow = sound.solve(now, iterate, step);
                        fault.accept(flow);
                        return flow;
                    }

                    @Override
                    public Flow present(State now) {
                        return sound.present(now);
                    }

                    @Override
                    public void close() {
                        sound.close();
                    }
                };
            }
        };
    }

    private static SaturationForm saturation(BiConsumer<State, State> fault) {
        return new SaturationForm() {
            @Override
            public Set<Feature> features() {
                return Set.of(Feature.GRAVITY);
            }

            @Override
            public SaturationStage on(Components components) {
                SaturationStage sound = new UpwindForm().on(components);
                return new SaturationStage() {
                    @Override
                    public StepResult advance(State now, State iterate, Flow flow, double step) {
                        StepResult result = sound.advance(now, iterate, flow, step);
                        fault.accept(now, result.state());
                        return result;
                    }

                    @Override
                    public SensorReadings read(State now, Entropy entropy) {
                        return sound.read(now, entropy);
                    }
                };
            }
        };
    }

    private static final class Swelling implements Pvt {
        @Override
        public double volumeFactor(double pressure) {
            return 1 + 1e-9 * pressure;
        }

        @Override
        public double viscosity(double pressure) {
            return 1e-3;
        }

        @Override
        public double compressibility(double pressure) {
            return 1e-9;
        }
    }

    private static final class Unfilled implements InitialState {
        @Override
        public Field roughPressure() {
            return Field.constant(0);
        }

        @Override
        public void fill(MaterialLaws materials, Fluids fluids, double[] pressure, double[] saturation) {
            Arrays.fill(pressure, 0);
        }
    }
}
