package org.imbibe.scheme.bounded.upwind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.testkit.SampleMesh;
import org.imbibe.testkit.SmallCase;
import org.imbibe.testkit.SmallRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpwindFormTest {
    /** At a Courant number c, upwinding turns a step of a tracer into a binomial distribution. */
    @Test
    void aTracerSpreadsBinomially() {
        SmallRun run = SmallCase.channel(10)
                .with("saturation", "upwind")
                .with("nonwetting.viscosity", 1e-3)
                .with("relperm.wetting-exponent", 1)
                .with("relperm.nonwetting-exponent", 1)
                .with("time.step", 1000)
                .with("time.end", 3000)
                .run();
        double[] profile = Arrays.stream(run.state().saturation())
                .map(s -> -s)
                .sorted()
                .map(s -> -s)
                .limit(4)
                .toArray();
        assertThat(profile).containsExactly(new double[] {7 / 8.0, 4 / 8.0, 1 / 8.0, 0}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"BOX, 0", "SIMPLEX, 0", "BOX, 1e-8"})
    void longStepsWithGravityWellsAndHangingFacesAreBoundedAndConservative(SampleMesh kind, double compressibility) {
        SmallRun run = SmallCase.on(kind.refined(2, 4, 1))
                .with("saturation", "upwind")
                .with("saturation.courant", 1)
                .with("gravity", new double[] {0, -98})
                .with("nonwetting.compressibility", compressibility)
                .with("initial.saturation", (x, y, z, t) -> y > 0.5 ? 1 : 0)
                .with("rock.permeability", (x, y, z, t) -> 1e-12 * Math.pow(10, Math.sin(91 * x + 53 * y)))
                .with("well.in.position", new double[] {0.3, 0.2})
                .with("well.in.radius", 1e-3)
                .with("well.in.rate", 1e-6)
                .with("boundary.xmax.pressure", 0)
                .with("time.step", 1e4)
                .with("time.end", 5e4)
                .run();
        assertThat(run.figure("saturation_min")).isGreaterThan(-1e-10);
        assertThat(run.figure("saturation_max")).isLessThan(1 + 1e-10);
        assertThat(run.figure("mass_balance_error")).isLessThan(1e-12);
    }

    @Test
    void capillarityIsRefusedByName() {
        SmallCase flood = SmallCase.channel(4).with("saturation", "upwind").with("capillary", (CapillaryPressure)
                (se, rock) -> 1 - se);
        assertThatThrownBy(flood::start)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("upwind does not support capillary pressure");
    }

    @Test
    void aStabilizerIsNotedAsIdleAndPublishesNoViscosity() {
        SmallRun run = SmallCase.channel(4)
                .with("saturation", "upwind")
                .with("stabilizer", "entropy-viscosity")
                .start();
        assertThat(run.notes()).anyMatch(note -> note.startsWith("stabilizer: has no effect"));
        assertThat(run.snapshot().names()).contains("saturation").doesNotContain("viscosity");
    }
}
