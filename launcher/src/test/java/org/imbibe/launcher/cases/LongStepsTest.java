package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongStepsTest {
    /** Water beside oil in a closed box, which turns over until the interface lies flat at half height. */
    private static final String LOCK = """
            mesh.size = 8, 4
            mesh.cells = 16, 12
            gravity = 0, -9.81
            wetting.density = 1000
            nonwetting.density = 700
            rock.permeability = 1 D
            relperm = corey
            initial.saturation = x < 4
            time.end = 600 d
            """;

    @ParameterizedTest
    @ValueSource(strings = {"auto", "always"})
    void anInterfaceComesToRestInStepsFarLongerThanItsOverturn(String continuous) {
        Ran ran = Ran.run(Ran.FLUIDS, LOCK, "pressure.continuous-part = " + continuous)
                .boundedAndConservative(0, 1);
        double[] y = ran.cells("y");
        double[] s = ran.cells("saturation");
        double error = IntStream.range(0, s.length)
                .mapToDouble(cell -> Math.abs(s[cell] - (y[cell] < 2 ? 1 : 0)))
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(0.006);
        // Steps that are stable without damping number 1,300.
        assertThat(ran.last("step")).isLessThan(150);
    }
}
