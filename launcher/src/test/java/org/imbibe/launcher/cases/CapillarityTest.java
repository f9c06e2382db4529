package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapillarityTest {
    private static final String SAND = """
            mesh = box
            mesh.size = 1, 0.1
            mesh.cells = 100, 1
            rock.porosity = 0.25
            rock.permeability = 1e-10
            wetting.viscosity = 1 cP
            wetting.density = 1000
            nonwetting.viscosity = 1 cP
            nonwetting.density = 700
            relperm = brooks-corey
            relperm.lambda = 2
            capillary = brooks-corey
            capillary.lambda = 2
            capillary.entry-pressure = 1 kPa
            initial.pressure = 0
            """;

    private static final String SOAK = SAND + """
            initial.saturation = 0
            boundary.xmin.pressure = 0
            boundary.xmin.saturation = 0.9
            time.end = 2000
            """;

    private static final String SEAL = SAND + """
            mesh.cells = 20, 1
            initial.saturation = 0.5
            region.seal.where = x > 0.5
            region.seal.capillary.entry-pressure = 10 kPa
            region.seal.initial.saturation = 1
            """;

    private static double distanceFromSoaking(Ran ran, double permeability) {
        Similarity exact = new Similarity(Similarity.brooksCorey(permeability, 1000, 2, 1e-3), 0, 0.9, 0.25);
        return ran.boundedAndConservative(0, 0.9).distance("saturation", (x, y, z, t) -> exact.at(x, t));
    }

    private static double oilInSeal(Ran ran) {
        double[] x = ran.cells("x");
        double[] s = ran.boundedAndConservative(0, 1).cells("saturation");
        return IntStream.range(0, s.length)
                .filter(cell -> x[cell] > 0.5)
                .mapToDouble(cell -> 1 - s[cell])
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh.cells = 100, 1",
                "mesh.cells = 800, 1",
                "mesh.cells = 20, 2\nrefinement = saturation-jump\nadapt.max-level = 2"
            })
    void imbibitionIntoDryRockFollowsMcWhorterAndSunadaInFewStepsOnAnyMesh(String mesh) {
        Ran ran = Ran.run(SOAK, mesh);
        assertThat(distanceFromSoaking(ran, 1e-10)).isLessThan(0.002);
        assertThat(ran.summary("steps")).isLessThan(200);
    }

    @Test
    void aLawThatReadsTheRockImbibesLikeItsTable() {
        Ran ran = Ran.run(
                SOAK,
                "capillary = formula\ncapillary.lambda =\ncapillary.entry-pressure =\ncapillary.pressure = 1e-2 / sqrt(k * se)");
        assertThat(distanceFromSoaking(ran, 1e-10)).isLessThan(0.01);
    }

    @Test
    void aFullTensorImbibesAlongAThinStripWithItsEffectivePermeability() {
        // No flow crosses the strip, so the permeability along it is K_xx − K_xy² / K_yy.
        Ran ran = Ran.run(SOAK, "mesh.size = 1, 0.04\nmesh.cells = 60, 8\nrock.permeability-xy = 0.5e-10");
        assertThat(distanceFromSoaking(ran, 0.75e-10)).isLessThan(distanceFromSoaking(ran, 1e-10) / 2);
    }

    /** Capillary pressure is continuous at the first ratio of permeabilities, and jumps at the second. */
    @ParameterizedTest
    @ValueSource(doubles = {0.64, 0.25})
    void redistributionBetweenTwoRocksFollowsVanDuijnAndDeNeef(double ratio) {
        DoubleUnaryOperator coarse = Similarity.brooksCorey(1e-10, 1000, 2, 1e-3);
        DoubleUnaryOperator fine = Similarity.brooksCorey(1e-10 * ratio, 1000 / Math.sqrt(ratio), 2, 1e-3);
        double[] contact = {0.05, 0.95};
        for (int halving = 0; halving < 14; halving++) {
            double s = (contact[0] + contact[1]) / 2;
            double given = new Similarity(coarse, 1, s, 0.25).sorptivity();
            contact[given > new Similarity(fine, 0, Math.min(1, s / ratio), 0.25).sorptivity() ? 0 : 1] = s;
        }
        Similarity wet = new Similarity(coarse, 1, contact[0], 0.25);
        Similarity dry = new Similarity(fine, 0, Math.min(1, contact[0] / ratio), 0.25);
        Ran ran = Ran.run(SAND, """
                mesh.origin = -1, 0
                mesh.size = 2, 0.1
                mesh.cells = 200, 1
                rock.permeability = 1e-10 * (1 + (x > 0) * (%s - 1))
                capillary = leverett
                capillary.lambda =
                capillary.entry-pressure =
                capillary.reference-porosity = 0.25
                capillary.reference-permeability = 1e-10
                capillary.base = brooks-corey
                capillary.base.lambda = 2
                capillary.base.entry-pressure = 1 kPa
                initial.saturation = x < 0
                time.end = 2500
                """.formatted(ratio));
        assertThat(ran.boundedAndConservative(0, 1)
                        .distance("saturation", (x, y, z, t) -> x < 0 ? wet.at(-x, t) : dry.at(x, t)))
                .isLessThan(0.003);
    }

    @Test
    void aColumnOfTwoRocksSettlesToOneHydrostaticCapillaryPressure() {
        Ran ran = Ran.run(SAND, """
                mesh.size = 0.1, 1
                mesh.cells = 2, 16
                gravity = 0, -9.81
                relperm = corey
                relperm.lambda =
                initial.saturation = 0.4
                region.fine.where = y > 0.5
                region.fine.capillary.entry-pressure = 1.3 kPa
                time.end = 1e5
                """).boundedAndConservative(0, 1);
        double[] y = ran.cells("y");
        double[] s = ran.cells("saturation");
        double[] level = new double[s.length];
        Arrays.setAll(level, cell -> (y[cell] > 0.5 ? 1300 : 1000) / Math.sqrt(s[cell]) - 300 * 9.81 * y[cell]);
        double[] mobile = IntStream.range(0, s.length)
                .filter(cell -> s[cell] < 0.99)
                .mapToDouble(cell -> level[cell])
                .sorted()
                .toArray();
        assertThat(mobile.length).isGreaterThan(24);
        assertThat(mobile[mobile.length - 1] - mobile[0]).isLessThan(0.1);
    }

    @Test
    void aSealHoldsAShortColumnOfOilAndLetsATallOneLeak() {
        String column = SEAL + "gravity = -9.81, 0\nregion.seal.capillary.entry-pressure = 2 kPa\ntime.end = 2e4\n";
        assertThat(oilInSeal(Ran.run(column, "initial.saturation = 0.8"))).isLessThan(1e-10);
        assertThat(oilInSeal(Ran.run(column, "initial.saturation = 0.2"))).isGreaterThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "capillary.entry-pressure = 0", "time.step = 3e4"})
    void aFloodEntersATightSealOnlyAboveItsEntryPressure(String reservoir) {
        String flood = SEAL + """
                region.seal.rock.permeability = 1e-12
                boundary.xmin.saturation = 0.02
                boundary.xmax.pressure = 0
                time.end = 3e5
                """;
        assertThat(oilInSeal(Ran.run(flood, reservoir, "boundary.xmin.nonwetting-pressure = 8.5 kPa")))
                .isLessThan(1e-10);
        assertThat(oilInSeal(Ran.run(flood, reservoir, "boundary.xmin.nonwetting-pressure = 12 kPa")))
                .isGreaterThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "capillary = logarithmic\ncapillary.coefficient = -0.1",
                "region.tight.where = abs(x - 0.3) < 0.01\nregion.tight.rock.porosity = 1e-9"
            })
    void weakCapillarityOrAPorelessCellLeavesAFloodAsSharpAsItWas(String change) {
        String channel = Ran.CHANNEL + "mesh.cells = 100, 1\nregion.tight.where = abs(x - 0.3) < 0.01\n";
        double[] plain = Ran.run(channel, change.contains("porosity") ? "region.tight.rock.porosity = 0.002" : "")
                .cells("saturation");
        double[] changed = Ran.run(channel, change).boundedAndConservative(0, 1).cells("saturation");
        assertThat(IntStream.range(0, plain.length)
                        .mapToDouble(cell -> Math.abs(plain[cell] - changed[cell]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.002);
    }

    @Test
    void capillarityEvensOutTheFrontsInLayers() {
        String layers = Ran.FLUIDS + """
                mesh = box
                mesh.size = 1.25, 0.875
                mesh.cells = 20, 14
                region.tight.where = sin(3.14159 * y / 0.125) > 0
                region.tight.rock.permeability = 0.01 D
                nonwetting.viscosity = 0.45 cP
                boundary.xmin.pressure = 0.1 atm
                boundary.xmin.saturation = 1
                boundary.xmax.pressure = 0
                time.end = 18750
                """;
        assertThat(shareInTightLayers(Ran.run(layers, "capillary = logarithmic\ncapillary.coefficient = -0.01 atm")))
                .isGreaterThan(4 * shareInTightLayers(Ran.run(layers)));
    }

    private static double shareInTightLayers(Ran ran) {
        double[] y = ran.cells("y");
        double[] s = ran.boundedAndConservative(0, 1).cells("saturation");
        return IntStream.range(0, s.length)
                        .filter(cell -> Math.sin(Math.PI * y[cell] / 0.125) > 0)
                        .mapToDouble(cell -> s[cell])
                        .sum()
                / Arrays.stream(s).sum();
    }

    @Test
    void aSteepTableThatChangesSignStaysBoundedOnRoughRockWithoutTinySteps(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("swof.inc"), """
                SWOF
                0.15 0 1 300
                0.18 0 0.99 25
                0.35 0.0003 0.8 12
                0.36 0.01 0.7 0
                0.40 0.07 0.2 -1.5
                0.60 0.2 0.02 -1.5
                0.88 0.5 0 -3 /
                """);
        String path = table.toString().replace('\\', '/');
        Ran ran = Ran.run(Ran.CHANNEL, """
                mesh.size = 100, 20
                mesh.cells = 20, 10
                rock.permeability = 1e-13 * exp(3 * sin(x * y))
                relperm = table
                relperm.path = %s
                capillary = leverett
                capillary.reference-porosity = 0.2
                capillary.reference-permeability = 100 mD
                capillary.base = table
                capillary.base.path = %s
                capillary.base.unit = psi
                initial.saturation = 0.15
                boundary.xmin.inflow = 1e-6
                time.end = 1e7
                """.formatted(path, path));
        assertThat(ran.boundedAndConservative(0.15, 0.88).summary("steps")).isLessThan(1500);
    }
}
