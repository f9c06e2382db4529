package org.imbibe.scheme.bounded.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.testkit.SmallCase;
import org.imbibe.testkit.SmallRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImplicitCouplingTest {
    /** A flooded section in which every cell has a capillary curve of its own. */
    private static SmallCase section(double entryPressure) {
        return SmallCase.on(Box.of(new double[] {60, 4}, new int[] {12, 6}))
                .with("rock.permeability", (x, y, z, t) -> 1e-13 * Math.pow(20, Math.sin(91 * x + 53 * y)))
                .with("capillary", "leverett")
                .with("capillary.reference-porosity", 0.2)
                .with("capillary.reference-permeability", 1e-13)
                .with("capillary.base", "brooks-corey")
                .with("capillary.base.entry-pressure", entryPressure)
                .with("capillary.base.lambda", 2)
                .with("gravity", new double[] {0, -9.81})
                .with("initial.saturation", 0.1)
                .with("boundary.xmin.inflow", 2e-7)
                .with("well.out.position", new double[] {58, 1})
                .with("well.out.radius", 0.01)
                .with("well.out.pressure", 0)
                .with("time.end", 2e7);
    }

    private static double distance(SmallRun a, SmallRun b) {
        double[] first = a.state().saturation();
        return IntStream.range(0, first.length)
                .mapToDouble(cell -> Math.abs(first[cell] - b.state().saturation()[cell]))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8})
    void longStepsAreBoundedConservativeAndNearShortOnes(double compressibility) {
        SmallCase flood = section(1e5).with("coupling", "implicit").with("nonwetting.compressibility", compressibility);
        SmallRun coarse = flood.with("time.step", 2e6).run();
        SmallRun middling = flood.with("time.step", 5e5).run();
        SmallRun fine = flood.with("time.step", 1e5).run();
        assertThat(coarse.figure("steps")).isLessThan(16);
        assertThat(coarse.figure("saturation_min")).isGreaterThan(0);
        assertThat(coarse.figure("saturation_max")).isLessThan(1 + 1e-10);
        assertThat(coarse.figure("mass_balance_error")).isLessThan(1e-11);
        assertThat(distance(coarse, fine)).isLessThan(0.02);
        assertThat(distance(middling, fine)).isLessThan(0.6 * distance(coarse, fine));
    }

    @Test
    void theDefaultTurnsImplicitWhereThatSavesSteps() {
        SmallRun automatic = section(1e5).run();
        SmallRun sequential = section(1e5).with("coupling", "sequential").run();
        assertThat(automatic.figure("steps_implicit")).isPositive();
        assertThat(automatic.figure("steps")).isLessThan(sequential.figure("steps") / 2);
        assertThat(distance(
                        automatic,
                        section(1e5)
                                .with("coupling", "implicit")
                                .with("time.step", 1e5)
                                .run()))
                .isLessThan(0.02);
    }

    @Test
    void theDefaultStaysSequentialWhereThatIsStable() {
        assertThat(section(10).run().figure("steps_implicit")).isZero();
    }

    /** Water over oil in a closed box overturns, and must come to rest with the oil on top. */
    @Test
    void buoyancyComesToRestInStepsFarLongerThanItsOwnTime() {
        SmallRun run = SmallCase.on(Box.of(new double[] {1, 1}, new int[] {6, 6}))
                .with("coupling", "implicit")
                .with("relperm.wetting-exponent", 1)
                .with("relperm.nonwetting-exponent", 1)
                .with("gravity", new double[] {0, -9.81})
                .with("initial.saturation", (x, y, z, t) -> x < 0.5 ? 1 : 0)
                .with("time.end", 2e7)
                .run();
        for (int cell = 0; cell < run.mesh().cells(); cell++) {
            assertThat(run.state().saturation()[cell])
                    .isCloseTo(run.mesh().centre(cell, 1) < 0.5 ? 1 : 0, within(1e-3));
        }
        assertThat(run.figure("steps")).isLessThan(100);
    }
}
