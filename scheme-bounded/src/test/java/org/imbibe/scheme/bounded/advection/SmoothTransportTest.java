package org.imbibe.scheme.bounded.advection;

import static org.assertj.core.api.Assertions.assertThat;

import org.imbibe.api.Field;
import org.imbibe.testkit.SampleMesh;
import org.imbibe.testkit.SmallCase;
import org.imbibe.testkit.SmallRun;
import org.junit.jupiter.api.Test;

/** With straight curves and equal viscosities, saturation is carried along unchanged, here at (5, 2.5) · 10⁻⁵ m/s. */
class SmoothTransportTest {
    private static final double END = 4000;

    private static double error(Field exact, int cells) {
        SmallRun run = SmallCase.on(SampleMesh.BOX.of(2, cells))
                .with("nonwetting.viscosity", 1e-3)
                .with("relperm.wetting-exponent", 1)
                .with("relperm.nonwetting-exponent", 1)
                .with("boundary.all.where", 1)
                .with("boundary.all.pressure", (x, y, z, t) -> -1e4 * x - 5e3 * y)
                .with("boundary.all.saturation", exact)
                .with("initial.saturation", exact)
                .with("time.end", END)
                .with("time.step", END / 8)
                .run();
        assertThat(run.figure("mass_balance_error")).isLessThan(1e-9);
        double gauss = 0.5 / Math.sqrt(3) / cells;
        double sum = 0;
        for (int cell = 0; cell < cells * cells; cell++) {
            double difference = run.state().saturation()[cell];
            for (int q = 0; q < 4; q++) {
                difference -= exact.at(
                                run.mesh().centre(cell, 0) + (q % 2 == 0 ? gauss : -gauss),
                                run.mesh().centre(cell, 1) + (q < 2 ? gauss : -gauss),
                                0,
                                END)
                        / 4;
            }
            sum += difference * difference;
        }
        return Math.sqrt(sum) / cells;
    }

    private static double rate(Field exact) {
        return Math.log(error(exact, 40) / error(exact, 80)) / Math.log(2);
    }

    @Test
    void aBumpKeepsSecondOrderThroughItsPeak() {
        assertThat(rate((x, y, z, t) -> 0.2
                        + 0.6
                                * Math.exp(-(Math.pow(x - 0.4 - 5e-5 * t, 2) + Math.pow(y - 0.45 - 2.5e-5 * t, 2))
                                        / 0.02)))
                .isGreaterThan(1.9);
    }

    @Test
    void aWaveThatCrossesTheBoundaryKeepsSecondOrder() {
        assertThat(rate((x, y, z, t) -> 0.5 + 0.3 * Math.sin(5 * (x - 5e-5 * t) + 3 * (y - 2.5e-5 * t))))
                .isGreaterThan(1.85);
    }
}
