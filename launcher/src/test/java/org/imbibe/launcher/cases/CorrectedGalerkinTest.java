package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default scheme with a Galerkin step for saturation. */
class CorrectedGalerkinTest {
    private static final String QUADRATIC = "saturation.degree = 2\n";

    @ParameterizedTest
    @ValueSource(strings = {"sequential", "iterative", "decoupled"})
    void saturationConvergesAtThirdOrder(String coupling) {
        Smooth.assertRates(1.9, 2.6, Smooth.MOVING, Smooth.degrees(2, 2), "coupling = " + coupling);
    }

    @Test
    void saturationConvergesInThreeDimensions() {
        Smooth.assertRates(1.85, 2.5, Smooth.MOVING, Smooth.CUBE, Smooth.degrees(2, 2));
    }

    @Test
    void saturationConvergesOnTriangles(@TempDir Path folder) throws IOException {
        Smooth.assertRates(1.85, 2.5, Smooth.MOVING, Smooth.triangles(folder), Smooth.degrees(2, 2));
    }

    @Test
    void degreeOneConvergesAtSecondOrder() {
        Smooth.assertRates(
                0.9,
                1.9,
                Smooth.MOVING,
                "saturation.consistent-mass = true\npressure.degree = 2\nmesh.level = 1\ntime.end = 30");
    }

    @Test
    void aSmoothPeakKeepsTheOrder() {
        Smooth.assertRates(1.9, 2.6, Smooth.MOVING, Smooth.degrees(2, 2), """
                mesh.cells = 8, 8
                exact.saturation = 0.8 - 0.4*(1 - cos(2*(x - 0.45 - t/1e4))*cos(2*(y - 0.52)))
                """);
    }

    @Test
    void aShockIsSharpAndStaysWithinTheData() {
        Ran ran = Ran.run(Ran.CHANNEL, QUADRATIC, "mesh.cells = 40, 1\ntime.end = 5000")
                .boundedAndConservative(0, 1);
        // Missing the whole jump of 0.5 over one cell of the forty would be an error of 0.0125.
        assertThat(new BuckleyLeverett(BuckleyLeverett::quadratic, 0, 1, 0.25).error(ran, "x", 1.25 / 40))
                .isLessThan(0.0125);
        Ran.run(
                        Ran.CHANNEL,
                        QUADRATIC,
                        "mesh.cells = 20, 1\ninitial.saturation = 0.2\nboundary.xmin.wetting-fraction = 0.75")
                .boundedAndConservative(0.2, 0.5);
    }

    @Test
    void aUniformSaturationStaysUniformInRoughRock() {
        Ran.run(Ran.FLUIDS, QUADRATIC, """
                mesh.size = 1, 1
                mesh.cells = 6, 6
                rock.permeability = 10^sin(91*x + 53*y) D
                initial.saturation = 0.5
                boundary.xmin.pressure = 1 atm
                boundary.xmin.saturation = 0.5
                boundary.ymax.pressure = 0
                time.end = 100
                """).boundedAndConservative(0.5, 0.5);
    }

    @Test
    void wellsGravityBarriersAndAdaptationLeaveItBoundedAndConservative() {
        Ran ran = Ran.run(Ran.FLUIDS, QUADRATIC, """
                mesh.size = 10, 10
                mesh.cells = 4, 4
                gravity = 0, -9.8
                residual.wetting = 0.1
                residual.nonwetting = 0.15
                initial.saturation = 0.1
                capillary = brooks-corey
                capillary.entry-pressure = 1000
                capillary.lambda = 2
                region.cap.where = y > 7.5
                region.cap.capillary.entry-pressure = 5000
                well.in.position = 1, 1
                well.in.rate = 1e-5
                well.out.position = 9, 6
                well.out.pressure = 0
                refinement = saturation-jump
                adapt.max-level = 1
                time.end = 3e5
                """);
        ran.boundedAndConservative(0.1, 0.85);
        assertThat(ran.summary("saturation_max")).isGreaterThan(0.5);
    }
}
