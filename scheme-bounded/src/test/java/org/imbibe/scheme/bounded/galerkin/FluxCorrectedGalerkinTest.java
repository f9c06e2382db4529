package org.imbibe.scheme.bounded.galerkin;

import static org.assertj.core.api.Assertions.assertThat;

import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.scheme.bounded.galerkin.Waves.Sine;
import org.imbibe.testkit.SampleMesh;
import org.imbibe.testkit.SmallCase;
import org.imbibe.testkit.SmallRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FluxCorrectedGalerkinTest {
    private static final double ATMOSPHERE = 101_325;
    private static final double COSINE = Math.PI / 2;

    /** Flow, gravity and capillarity all move this manufactured solution. */
    private static SmallCase moving(MeshSource mesh) {
        return SmallCase.on(mesh)
                .with("rock.porosity", 0.8)
                .with("nonwetting.viscosity", 2e-3)
                .with("gravity", new double[] {0, -9.8})
                .with("capillary", "logarithmic")
                .with("capillary.coefficient", -0.01 * ATMOSPHERE)
                .with("capillary.offset", 0.01)
                .with("exact.pressure", Waves.of(0, new Sine(ATMOSPHERE, COSINE, 1, -1, 0, 1e-4)))
                .with("exact.saturation", Waves.of(0.5, new Sine(0.3, 0, 1, -1, 0, 1e-4)))
                .with("pressure.degree", 2)
                .with("saturation.degree", 2)
                .with("time.end", 30);
    }

    /** Asserts the rates of pressure in H1 and of saturation in L2, from one level to the next. */
    private static void assertRates(double pressure, double saturation, SmallCase base, int level) {
        SmallRun coarse = base.with("mesh.level", level).with("time.step", 10).run();
        SmallRun fine = base.with("mesh.level", level + 1).with("time.step", 5).run();
        assertThat(coarse.figure("pressure_h1") / fine.figure("pressure_h1")).isGreaterThan(Math.pow(2, pressure));
        assertThat(coarse.figure("saturation_l2") / fine.figure("saturation_l2"))
                .isGreaterThan(Math.pow(2, saturation));
    }

    private static SmallRun bounded(SmallCase base, double low, double high) {
        SmallRun run = base.with("saturation.degree", 2).run();
        assertThat(run.figure("saturation_min")).isGreaterThan(low - 1e-10);
        assertThat(run.figure("saturation_max")).isLessThan(high + 1e-10);
        assertThat(run.figure("mass_balance_error")).isLessThan(1e-9);
        return run;
    }

    @ParameterizedTest
    @ValueSource(strings = {"sequential", "iterative", "decoupled"})
    void saturationConvergesAtThirdOrder(String coupling) {
        assertRates(1.9, 2.6, moving(SampleMesh.BOX.of(2, 4)).with("coupling", coupling), 0);
    }

    @Test
    void saturationConvergesInThreeDimensions() {
        assertRates(
                1.85,
                2.5,
                moving(SampleMesh.BOX.of(3, 2))
                        .with("gravity", new double[] {0, 0, -9.8})
                        .with("exact.pressure", Waves.of(0, new Sine(ATMOSPHERE, COSINE, 1, -1, 0.5, 1e-4)))
                        .with("exact.saturation", Waves.of(0.5, new Sine(0.3, 0, 1, -0.5, 1, 1e-4)))
                        .with("time.end", 10),
                0);
    }

    @Test
    void saturationConvergesOnTriangles() {
        assertRates(1.85, 2.5, moving(SampleMesh.SIMPLEX.of(2, 1)), 2);
    }

    @Test
    void degreeOneConvergesAtSecondOrder() {
        assertRates(
                0.9,
                1.9,
                moving(SampleMesh.BOX.of(2, 8)).with("saturation.degree", 1).with("saturation.consistent-mass", true),
                0);
    }

    /** The peak is 0.4 + 0.4 cos(2 (x − 0.45 − t/10⁴)) cos(2 (y − 0.52)). */
    @Test
    void aSmoothPeakKeepsTheOrder() {
        Waves peak = Waves.of(
                0.4, new Sine(0.2, COSINE - 1.94, 2, 2, 0, -2e-4), new Sine(0.2, COSINE + 0.14, 2, -2, 0, -2e-4));
        assertRates(1.9, 2.6, moving(SampleMesh.BOX.of(2, 8)).with("exact.saturation", peak), 0);
    }

    /** After 0.25 pore volumes the shock, of height 1/2, stands at x = 0.375. */
    @Test
    void aShockIsSharpAndStaysWithinTheData() {
        SmallRun run = bounded(SmallCase.channel(40).with("time.end", 5000), 0, 1);
        for (int cell = 0; cell < 40; cell++) {
            double x = run.mesh().centre(cell, 0);
            if (Math.abs(x - 0.375) > 0.05) {
                assertThat(run.state().saturation()[cell]).isBetween(x < 0.375 ? 0.48 : 0, x < 0.375 ? 1 : 0.02);
            }
        }
        bounded(
                SmallCase.channel(20).with("initial.saturation", 0.2).with("boundary.xmin.wetting-fraction", 0.75),
                0.2,
                0.5);
    }

    @Test
    void aUniformSaturationStaysUniformInRoughRock() {
        bounded(
                SmallCase.on(SampleMesh.BOX.of(2, 6))
                        .with("rock.permeability", (x, y, z, t) -> 1e-12 * Math.pow(10, Math.sin(91 * x + 53 * y)))
                        .with("initial.saturation", 0.5)
                        .with("boundary.xmin.pressure", ATMOSPHERE)
                        .with("boundary.xmin.saturation", 0.5)
                        .with("boundary.ymax.pressure", 0)
                        .with("time.end", 100),
                0.5,
                0.5);
    }

    @Test
    void wellsGravityBarriersAndAdaptationLeaveItBoundedAndConservative() {
        SmallRun run = bounded(
                SmallCase.on(Box.of(new double[] {10, 10}, new int[] {4, 4}))
                        .with("gravity", new double[] {0, -9.8})
                        .with("residual.wetting", 0.1)
                        .with("residual.nonwetting", 0.15)
                        .with("initial.saturation", 0.1)
                        .with("capillary", "brooks-corey")
                        .with("capillary.entry-pressure", 1000)
                        .with("capillary.lambda", 2)
                        .with("region.cap.where", (x, y, z, t) -> y > 7.5 ? 1 : 0)
                        .with("region.cap.capillary.entry-pressure", 5000)
                        .with("well.in.position", new double[] {1, 1})
                        .with("well.in.rate", 1e-5)
                        .with("well.out.position", new double[] {9, 6})
                        .with("well.out.pressure", 0)
                        .with("refinement", "saturation-jump")
                        .with("adapt.max-level", 1)
                        .with("time.end", 2e5),
                0.1,
                0.85);
        assertThat(run.figure("saturation_max")).isGreaterThan(0.5);
    }
}
