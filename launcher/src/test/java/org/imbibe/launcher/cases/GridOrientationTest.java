package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridOrientationTest {
    private static final double RADIUS = 0.7;

    /** Water spreads from a corner into oil of 100 cP, until Buckley and Leverett's shock has the given radius. */
    private static double[] radii(String keys) {
        double rate = 1e-3 * Math.PI * 0.01 / 2;
        String outside = -0.1 * rate / (2 * Math.PI * Solved.DARCY) + " * log(sqrt(x^2 + y^2))\n";
        Ran ran = Ran.run(
                Ran.FLUIDS,
                """
        mesh.size = 1, 1
        mesh.cells = 48, 48
        nonwetting.viscosity = 100 cP
        source.in.rate = 1e-3 * max(0, 1 - (x^2 + y^2)/0.01)
        """,
                "boundary.xmax.pressure = " + outside + "boundary.ymax.pressure = " + outside,
                "time.end = " + 0.2 * Math.PI * RADIUS * RADIUS / rate / ((1 + Math.sqrt(101)) / 2),
                keys);
        return DoubleStream.of(0.01, 0.15, 0.3, 0.5, Math.PI / 4)
                .map(angle -> front(ran, angle))
                .toArray();
    }

    private static double front(Ran ran, double angle) {
        double[] points = new double[3 * 500];
        for (int i = 0; i < 500; i++) {
            points[3 * i] = i / 500.0 * Math.cos(angle);
            points[3 * i + 1] = i / 500.0 * Math.sin(angle);
        }
        double[] values = ran.result().snapshot().sample(points);
        return IntStream.range(0, 500)
                        .filter(i -> values[2 * i] < 0.05)
                        .findFirst()
                        .orElseThrow()
                / 500.0;
    }

    /** The second law is nearly the first, but has a history and differs in every cell. */
    @ParameterizedTest
    @ValueSource(strings = {"", "relperm = killough\nrelperm.max-trapped = 1e-4 * (1 + x + 0.1 * y)"})
    void anUnstableFrontStaysACircle(String law) {
        for (double radius : radii(law)) {
            assertThat(radius).isCloseTo(RADIUS, within(0.035 * RADIUS));
        }
    }

    @Test
    void withoutViscosityAcrossTheFlowAFingerRunsAlongTheAxis() {
        double[] radii = radii("saturation.crosswind = 0");
        assertThat(radii[0] / radii[4]).isGreaterThan(1.05);
    }

    @Test
    void theViscosityFieldIsWhatTheStepApplied() {
        Ran ran = Ran.run(
                Ran.CHANNEL, "mesh.cells = 160, 1", "stabilizer = linear-viscosity", "stabilizer.linear = 0.25");
        double[] s = ran.result().snapshot().field("saturation");
        double[] viscosity = ran.result().snapshot().field("viscosity");
        // A quarter of the cell's length along the flow, times u f'(s).
        double total = s[50] * s[50] + (1 - s[50]) * (1 - s[50]) / 3;
        double expected = 0.25 * 1.25 / 160 * 1e-5 * 2 * s[50] * (1 - s[50]) / 3 / (total * total);
        assertThat(viscosity[50]).isCloseTo(expected, within(0.1 * expected));
        assertThat(viscosity[s.length - 1]).isZero();
    }
}
