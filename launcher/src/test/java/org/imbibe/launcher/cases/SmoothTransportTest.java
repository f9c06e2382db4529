package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import org.imbibe.api.Field;
import org.junit.jupiter.api.Test;

/** With straight curves and equal viscosities, saturation is carried along unchanged. */
class SmoothTransportTest {
    private static final String TRACER = Ran.FLUIDS + """
            nonwetting.viscosity = 1 cP
            relperm.wetting-exponent = 1
            relperm.nonwetting-exponent = 1
            mesh.size = 1, 1
            time.end = 4000
            """;

    /** The pore velocity is (5e-5, 2.5e-5) m/s. */
    private static final String OBLIQUE = """
            boundary.all.where = 1
            boundary.all.pressure = -(1e-5 * x + 5e-6 * y) * 1e-3 / 9.869233e-13
            """;

    private static double error(String profile, Field exact, int cells, String... more) {
        Ran ran = Ran.run(
                TRACER,
                OBLIQUE,
                "mesh.cells = " + cells + ", " + cells,
                "initial.saturation = " + profile,
                "boundary.all.saturation = " + profile,
                String.join("\n", more));
        ran.boundedAndConservative(0, 1);
        double[] x = ran.cells("x");
        double[] y = ran.cells("y");
        double[] s = ran.cells("saturation");
        double gauss = 0.5 / Math.sqrt(3) / cells;
        double sum = 0;
        for (int cell = 0; cell < s.length; cell++) {
            double mean = 0;
            for (int q = 0; q < 4; q++) {
                mean += exact.at(x[cell] + (q % 2 == 0 ? gauss : -gauss), y[cell] + (q < 2 ? gauss : -gauss), 0, 4000)
                        / 4;
            }
            sum += (s[cell] - mean) * (s[cell] - mean);
        }
        return Math.sqrt(sum / s.length);
    }

    private static double rate(String profile, Field exact, String... more) {
        return Math.log(error(profile, exact, 40, more) / error(profile, exact, 80, more)) / Math.log(2);
    }

    @Test
    void aBumpKeepsSecondOrderThroughItsPeak() {
        Field bump = (x, y, z, t) ->
                0.2 + 0.6 * Math.exp(-(Math.pow(x - 0.4 - 5e-5 * t, 2) + Math.pow(y - 0.45 - 2.5e-5 * t, 2)) / 0.02);
        assertThat(rate("0.2 + 0.6 * exp(-((x - 0.4 - 5e-5*t)^2 + (y - 0.45 - 2.5e-5*t)^2) / 0.02)", bump))
                .isGreaterThan(1.9);
    }

    @Test
    void aWaveThatCrossesTheBoundaryKeepsSecondOrder() {
        Field wave = (x, y, z, t) -> 0.5 + 0.3 * Math.sin(5 * (x - 5e-5 * t) + 3 * (y - 2.5e-5 * t));
        assertThat(rate("0.5 + 0.3 * sin(5 * (x - 5e-5*t) + 3 * (y - 2.5e-5*t))", wave))
                .isGreaterThan(1.85);
    }
}
