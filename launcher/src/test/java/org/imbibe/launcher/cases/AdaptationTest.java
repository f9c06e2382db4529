package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptationTest {
    private static final String ADAPTIVE = Ran.CHANNEL + """
            mesh.size = 1.25, 0.125
            mesh.cells = 10, 1
            refinement = entropy-residual
            adapt.max-level = 4
            """;
    private static final BuckleyLeverett FRONT = new BuckleyLeverett(BuckleyLeverett::quadratic, 0, 1, 0.5);

    @ParameterizedTest
    @CsvSource({
        "mesh.level = 0, 0.3",
        "mesh.level = 4, 0.3",
        "refinement = saturation-jump, 0.8",
        "adapt.marking = fraction, 0.8"
    })
    void anAdaptiveMeshNearsTheFinestUniformOneWithFewerCells(String change, double share) {
        Ran ran = Ran.run(ADAPTIVE, "adapt.min-level = 1", change).boundedAndConservative(0, 1);
        assertThat(FRONT.error(ran, "x", 0.125)).isLessThan(0.004);
        assertThat(ran.cells() / (160.0 * 16)).isLessThan(share);
    }

    @Test
    void theSlopeBehindAFrontKeepsTheCellsThatItNeeds() {
        double uniform = FRONT.error(Ran.run(Ran.CHANNEL, "mesh.cells = 160, 1"), "x", 1.25 / 160);
        assertThat(FRONT.error(Ran.run(ADAPTIVE), "x", 0.125)).isLessThan(1.25 * uniform);
        assertThat(FRONT.error(Ran.run(ADAPTIVE, "adapt.saturation-contrast = 1e4"), "x", 0.125))
                .isGreaterThan(1.25 * uniform);
    }

    @Test
    void theFrontIsFollowedIn3d() {
        Ran ran = Ran.run(
                ADAPTIVE,
                "mesh.size = 1.25, 0.125, 0.125\nmesh.cells = 10, 1, 1\nadapt.max-level = 3\nadapt.min-level = 1");
        assertThat(FRONT.error(ran.boundedAndConservative(0, 1), "x", 0.125)).isLessThan(0.009);
        assertThat(ran.cells()).isLessThan(80 * 64 / 2);
    }

    @Test
    void refiningAndCoarseningKeepThePoreVolumeOfVaryingRock() {
        Ran ran = Ran.run(ADAPTIVE, "rock.porosity = 0.2 + 0.1 * sin(20 * x + 30 * y)\nadapt.rock-contrast = 10")
                .boundedAndConservative(0, 1);
        double[] porosity = ran.cells("porosity");
        double[] volume = ran.cells("volume");
        assertThat(IntStream.range(0, ran.cells())
                        .mapToDouble(cell -> porosity[cell] * volume[cell])
                        .sum())
                .isCloseTo(ran.history("nonwetting_in_place")[0], withinPercentage(1e-9));
        assertThat(ran.summary("cells_max")).isGreaterThan(ran.history("cells")[0]);
    }

    @Test
    void cellsOfDifferentRockAreNotMerged() {
        Ran ran = Ran.run(
                ADAPTIVE, "mesh.level = 3\nrock.permeability = if(abs(x - 1.18) < 0.008, 0.1, 1) D\ntime.end = 1000");
        double[] permeability = ran.cells("permeability");
        assertThat(Arrays.stream(permeability).distinct()).hasSize(2);
        assertThat(Arrays.stream(ran.cells("level")).min().orElseThrow()).isZero();
    }

    @Test
    void aNarrowSourceAndANarrowInletOutliveCoarsening() {
        Ran ran = Ran.run(ADAPTIVE, """
                mesh.level = 3
                initial.saturation = 1
                boundary.xmin.inflow =
                boundary.slot.where = y > 0.124 && abs(x - 0.5078) < 0.007
                boundary.slot.inflow = 1e-5
                source.spot.rate = 1e-3 * (x < 0.015625 && y < 0.015625)""");
        double side = 0.125 / 8;
        assertThat(ran.cells()).isLessThan(100);
        assertThat(ran.last("wetting_in")).isCloseTo(1e4 * (1e-5 * side + 1e-3 * side * side), withinPercentage(1e-7));
    }

    @Test
    void theCellLimitHolds() {
        assertThat(Ran.run(ADAPTIVE, "adapt.max-cells = 150")
                        .boundedAndConservative(0, 1)
                        .summary("cells_max"))
                .isBetween(75.0, 150.0);
    }

    @Test
    void inactiveCellsStayOutOfAnAdaptiveRun() {
        Ran ran = Ran.run(
                ADAPTIVE, "mesh.level = 2\nadapt.max-level = 3\nmesh.active = !(abs(x - 0.3125) < 0.03 && y < 0.0625)");
        assertThat(Arrays.stream(ran.boundedAndConservative(0, 1).cells("volume"))
                        .sum())
                .isCloseTo(1.25 * 0.125 - 0.0625 * 0.0625, withinPercentage(1e-9));
    }
}
