package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaterfloodTest {
    private static final BuckleyLeverett FRONT = new BuckleyLeverett(BuckleyLeverett::quadratic, 0, 1, 0.5);

    @Test
    void theFrontConvergesToBuckleyLeverett() {
        double coarse =
                FRONT.error(Ran.run(Ran.CHANNEL, "mesh.cells = 80, 2").boundedAndConservative(0, 1), "x", 1.25 / 80);
        double fine =
                FRONT.error(Ran.run(Ran.CHANNEL, "mesh.cells = 320, 2").boundedAndConservative(0, 1), "x", 1.25 / 320);
        assertThat(coarse).isLessThan(0.006);
        assertThat(fine).isLessThan(coarse / 2.8);
    }

    @Test
    void linearViscosityGivesTheFirstOrderScheme() {
        double sharp = FRONT.error(Ran.run(Ran.CHANNEL), "x", 1.25 / 40);
        double smeared = FRONT.error(
                Ran.run(Ran.CHANNEL, "stabilizer = linear-viscosity").boundedAndConservative(0, 1), "x", 1.25 / 40);
        assertThat(smeared).isGreaterThan(2 * sharp);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 3, 0.1, 0.15", "4, 2, 20, 0.2, 0.2", "1.5, 3, 0.3, 0, 0.3", "3, 3, 1, 0.05, 0"})
    void otherCurvesAndResidualsFindThePhysicalShock(double nw, double no, double ratio, double swr, double snr) {
        Ran ran = Ran.run(
                Ran.CHANNEL,
                "mesh.cells = 200, 1\ntime.end = 3000",
                "relperm.wetting-exponent = " + nw,
                "relperm.nonwetting-exponent = " + no,
                "nonwetting.viscosity = " + ratio + " cP",
                "residual.wetting = " + swr,
                "residual.nonwetting = " + snr,
                "initial.saturation = " + swr);
        DoubleUnaryOperator flux = s -> {
            double se = Math.min(1, (s - swr) / (1 - swr - snr));
            return Math.pow(se, nw) / (Math.pow(se, nw) + Math.pow(1 - se, no) / ratio);
        };
        ran.boundedAndConservative(swr, 1 - snr);
        assertThat(new BuckleyLeverett(flux, swr, 1 - snr, 0.15).error(ran, "x", 1.25 / 200))
                .isLessThan(0.002);
    }

    @Test
    void noSaturationAppearsThatWasNotThereOrLetIn() {
        Ran.run(Ran.CHANNEL, """
                mesh.size = 1, 1
                mesh.cells = 24, 24
                rock.permeability = exp(3 * sin(9 * x) * cos(7 * y)) D
                initial.saturation = 0.25
                boundary.xmin.inflow =
                boundary.xmin.pressure = 1 bar
                boundary.xmin.saturation = 0.6
                time.end = 2000""").boundedAndConservative(0.25, 0.6);
    }

    @Test
    void anUpwardFloodAgainstGravityMatchesItsHull() {
        Ran ran = Ran.run(Ran.FLUIDS, """
                mesh.size = 0.1, 0.1, 1.25
                mesh.cells = 2, 2, 100
                gravity = 0, 0, -9.81
                boundary.zmin.inflow = 2e-7
                boundary.zmax.pressure = 0
                time.end = 5e5""").boundedAndConservative(0, 1);
        double buoyancy = 9.869233e-13 * 170 * 9.81 / 3e-3 / 2e-7;
        BuckleyLeverett front =
                new BuckleyLeverett(s -> BuckleyLeverett.quadratic(s) * (1 - buoyancy * (1 - s) * (1 - s)), 0, 1, 0.5);
        assertThat(front.error(ran, "z", 0.0125)).isLessThan(0.006);
    }

    @Test
    void aMixedColumnSegregatesWithWaterBelow() {
        Ran ran = Ran.run(Ran.FLUIDS, """
                mesh.size = 0.1, 1
                mesh.cells = 2, 20
                gravity = 0, -9.81
                relperm.wetting-exponent = 1
                relperm.nonwetting-exponent = 1
                initial.saturation = 0.4
                time.end = 5e6""").boundedAndConservative(0, 1);
        assertThat(ran.distance("saturation", (x, y, z, t) -> y < 0.4 ? 1 : 0)).isLessThan(1e-6);
    }

    @Test
    void aFewTinyCellsDoNotSetTheStep() {
        Ran plain = Ran.run(Ran.CHANNEL);
        Ran pinched = Ran.run(Ran.CHANNEL, "rock.porosity = if(abs(x - 0.3) < 0.016, 2e-5, 0.2)")
                .boundedAndConservative(0, 1);
        assertThat(pinched.summary("steps")).isLessThan(1.5 * plain.summary("steps"));
    }

    @Test
    void stepsLandOnTheTimesOfASchedule() {
        Ran ran = Ran.run(Ran.CHANNEL, """
                boundary.xmin.inflow = schedule
                boundary.xmin.inflow.times = 0, 1234, 7000
                boundary.xmin.inflow.values = 1e-5, 0, 2e-5""").boundedAndConservative(0, 1);
        assertThat(ran.history("time")).contains(1234, 7000);
        assertThat(ran.last("wetting_in")).isCloseTo(0.0625 * (1234e-5 + 3000 * 2e-5), withinPercentage(1e-9));
    }

    @Test
    void aChosenStepIsKept() {
        assertThat(Ran.run(Ran.CHANNEL, "time.step = 2500")
                        .boundedAndConservative(0, 1)
                        .history("time"))
                .containsExactly(0, 2500, 5000, 7500, 10000);
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1e-4", "4e-5, 1e-3", "1e-4, 0"})
    void compressibleFluidsFillThePoresThatTheyAreSaidToFill(double water, double oil) {
        Ran ran = Ran.run(
                Ran.CHANNEL,
                "wetting.compressibility = " + water + " 1/bar",
                "nonwetting.compressibility = " + oil + " 1/bar",
                "initial.pressure = 100 bar\nboundary.xmax.pressure = 80 bar");
        ran.boundedAndConservative(0, 1);
        assertThat(ran.summary("volume_error")).isLessThan(1e-3);
        double[] s = ran.cells("saturation");
        double[] p = ran.cells("pressure");
        double held = IntStream.range(0, s.length)
                .mapToDouble(cell -> s[cell] * (1 + water * p[cell] / 1e5))
                .average()
                .orElseThrow();
        assertThat(ran.last("wetting_in_place")).isCloseTo(held * 0.2 * 1.25 * 0.0625, withinPercentage(0.1));
    }
}
