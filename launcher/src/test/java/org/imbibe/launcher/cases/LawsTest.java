package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LawsTest {
    @TempDir
    Path folder;

    private static double[] saturation(String changes) {
        return Ran.run(Ran.CHANNEL, "solver = direct", changes)
                .boundedAndConservative(0, 1)
                .cells("saturation");
    }

    @Test
    void aFormulaGivesTheFloodOfTheLawThatItSpellsOut() {
        String residuals = "residual.wetting = 0.2\nresidual.nonwetting = 0.2\ninitial.saturation = 0.2\n";
        assertThat(saturation(residuals
                        + "relperm = formula\nrelperm.wetting = se^2\nrelperm.nonwetting = ((0.8 - s) / 0.6)^2"))
                .containsExactly(saturation(residuals), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void aTableOfStraightLinesGivesTheFloodOfLinearCurves(String encoding) throws IOException {
        Path table = Files.writeString(
                folder.resolve("curves.csv"),
                "Grès, 20 °C\r\nSW;KRW;KRO\r\n0;0;1\r\n0,5;0,5;0,5\r\n1;1;0\r\n",
                Charset.forName(encoding));
        assertThat(saturation("relperm = table\nrelperm.path = " + table))
                .containsExactly(
                        saturation("relperm.wetting-exponent = 1\nrelperm.nonwetting-exponent = 1"), within(1e-8));
    }

    /** Land: an initial 0.6 of oil leaves 0.6 / (1 + 1.5 · 0.6) behind. Straight curves get there in a few pore volumes. */
    @ParameterizedTest
    @ValueSource(strings = {"", "mesh.cells = 10, 1\nrefinement = saturation-jump\nadapt.max-level = 2"})
    void aWaterfloodLeavesLandsTrappedOil(String mesh) {
        Ran flood = Ran.run(Ran.CHANNEL, """
                relperm = killough
                relperm.max-trapped = 0.4
                relperm.base.nonwetting-exponent = 1
                nonwetting.viscosity = 0.5 cP
                initial.saturation = 0.4
                time.end = 5e4
                """, mesh);
        double swept = 1 - 0.6 / 1.9;
        // Cells with different histories have different curves, so the initial saturation is no bound; the trapped oil
        // is.
        assertThat(flood.boundedAndConservative(0, swept).cells("saturation"))
                .containsOnly(new double[] {swept}, within(1e-4));
    }

    @Test
    void aVerticalSectionHasItsFirstLayerAtTheTop() throws IOException {
        Path rock = Files.writeString(folder.resolve("rock.inc"), "PERMX\n2*100 2*300 /\n");
        Ran section = Ran.run(
                Ran.CHANNEL,
                "time.end = 1\nrock.permeability = file\nrock.permeability.cells = 2, 1, 2\nrock.permeability.path = "
                        + rock);
        assertThat(section.distance("permeability", (x, y, z, t) -> (y > 0.03125 ? 100 : 300) * 9.869233e-16))
                .isLessThan(1e-25);
    }

    @Test
    void aRegionTakesAnotherTableOfTheSameFile() throws IOException {
        Path tables = Files.writeString(folder.resolve("scal.inc"), "SWOF\n0 0 1 0\n1 1 0 0 /\n0 0 1 0\n0.5 1 0 0 /\n");
        Path second = Files.writeString(folder.resolve("second.csv"), "0,0,1\n0.5,1,0\n");
        String keys = "region.right.where = x > 0.2\nrelperm = table\nrelperm.path = " + tables;
        assertThat(saturation(keys + "\nregion.right.relperm.number = 2"))
                .isEqualTo(saturation(keys + "\nregion.right.relperm.path = " + second))
                .isNotEqualTo(saturation(keys));
    }

    @Test
    void aScheduleInjectsExactlyItsVolume() {
        Ran flood = Ran.run(Ran.CHANNEL, """
                boundary.xmin.inflow = schedule
                boundary.xmin.inflow.times = 0, 1234, 5678
                boundary.xmin.inflow.values = 1e-5, 0, 2e-6
                """);
        assertThat(flood.last("wetting_in")).isCloseTo(0.0625 * (1234 * 1e-5 + 4322 * 2e-6), withinPercentage(1e-8));
    }
}
