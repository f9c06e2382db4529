package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's examples, at low resolution. */
class PaperExamplesTest {
    private static Case example(String name) {
        return Case.read(Path.of("..", "examples", "example-" + name + ".properties"))
                .withThreads(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1",
                "2",
                "2-iterative",
                "3",
                "4",
                "5",
                "5-no-capillarity",
                "6",
                "6-foam",
                "6-gas",
                "6-gas-foam",
                "7",
                "7-foam",
                "8"
            })
    void everyExampleIsValidUnderBothSchemes(String name) {
        assertThat(example(name).check()).containsEntry("saturation", "central");
        assertThat(example(name).with("scheme", "bounded").check()).containsEntry("saturation", "limited");
    }

    @Test
    void waterRunsAheadInTheSheetsAndTheMeshFollowsIt() {
        Ran ran = new Ran(example("4")
                .with("finest", "4")
                .with("time.end", "1920")
                .with("output.times", "1920")
                .run());
        Field inSheet = (x, y, z, t) -> Math.abs(y - 0.25 - 0.2 * Math.sin(x)) < 0.05 && x > 0.2 && x < 0.5 ? 1 : 0;
        Field inMatrix = (x, y, z, t) -> y < 0.07 && x > 0.2 && x < 0.5 ? 1 : 0;
        assertThat(mean(ran, "saturation", inSheet))
                .isGreaterThan(Math.max(0.1, 2 * mean(ran, "saturation", inMatrix)));
        assertThat(mean(ran, "level", inSheet)).isEqualTo(4);
        assertThat(ran.cells()).isLessThan(16 * 16 * 16);
    }

    @Test
    void waterSpreadsFromOneCornerOfTheCubeAndFoamFlattensIt() {
        Ran plain = cube("7");
        Ran foam = cube("7-foam");
        Field near = (x, y, z, t) -> x + y + z < 0.6 ? 1 : 0;
        assertThat(mean(plain, "saturation", near)).isGreaterThan(0.3);
        assertThat(mean(plain, "saturation", (x, y, z, t) -> x + y + z > 2 ? 1 : 0))
                .isCloseTo(0, within(0.01));
        assertThat(plain.last("wetting_in_place")).isCloseTo(0.01 / (32 * 32 * 32) * 43860, withinPercentage(0.1));
        assertThat(foam.summary("saturation_max")).isLessThan(plain.summary("saturation_max"));
    }

    private static Ran cube(String name) {
        return new Ran(example(name).with("finest", "3").run());
    }

    /** Without gravity, the lens alone shapes the flood. */
    @Test
    void waterSinksUnderGravityAndThenThinsTheProducedOil() {
        Case section = example("8").with("finest", "4");
        Ran heavy = new Ran(section.run());
        Ran weightless = new Ran(section.with("gravity", "0, 0").run());
        Field bottom = (x, y, z, t) -> y < 12.5 && x > 25 ? 1 : 0;
        Field top = (x, y, z, t) -> y > 37.5 ? 1 : 0;
        assertThat(mean(heavy, "saturation", bottom)).isGreaterThan(1.2 * mean(weightless, "saturation", bottom));
        assertThat(mean(heavy, "saturation", top)).isLessThan(0.8 * mean(weightless, "saturation", top));
        double[] oil = heavy.history("producer_nonwetting_rate");
        assertThat(heavy.history("nonwetting_out")).isSorted();
        assertThat(oil[oil.length - 1] / oil[1]).isBetween(0.1, 0.99);
    }

    private static double mean(Ran ran, String field, Field where) {
        double[] values = ran.cells(field);
        double[] volume = ran.cells("volume");
        double[] x = ran.cells("x");
        double[] y = ran.cells("y");
        double[] z = ran.grid().dimension() == 3 ? ran.cells("z") : new double[x.length];
        double sum = 0;
        double weights = 0;
        for (int c = 0; c < values.length; c++) {
            double weight = volume[c] * where.at(x[c], y[c], z[c], 0);
            sum += weight * values[c];
            weights += weight;
        }
        return sum / weights;
    }

    @Test
    void capillarityEvensOutTheFrontsOfLayers() {
        assertThat(tightShare("5")).isGreaterThan(1.3 * tightShare("5-no-capillarity"));
    }

    /** Where layers meet the inlet, imbibition draws water in through some faces and turns the flow in others. */
    @Test
    void layersSurviveTheirFirstStepsOnAFineMesh() {
        Ran ran = new Ran(example("5")
                .with("finest", "5")
                .with("mesh.size", "1.25, 0.375")
                .with("mesh.cells", "10, 3")
                .with("time.end", "1500")
                .with("output.times", "1500")
                .run());
        assertThat(Arrays.stream(ran.cells("saturation")))
                .allSatisfy(s -> assertThat(s).isBetween(-0.01, 1.0));
    }

    /** Returns the share of the water that is in the tight one of two layers. */
    private static double tightShare(String name) {
        Ran ran = new Ran(example(name)
                .with("finest", "3")
                .with("mesh.size", "1.25, 0.25")
                .with("mesh.cells", "10, 2")
                .with("mesh.level", "2")
                .with("adapt.min-level", "2")
                .with("adapt.max-level", "2")
                .run());
        double[] s = ran.cells("saturation");
        double[] y = ran.cells("y");
        return IntStream.range(0, s.length)
                        .filter(c -> y[c] < 0.125)
                        .mapToDouble(c -> s[c])
                        .sum()
                / Arrays.stream(s).sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lee-wheeler", "bounded"})
    void foamDelaysTheBreakthroughOfGas(String scheme) {
        assertThat(breakthrough("6-gas-foam", scheme)).isGreaterThan(1.2 * breakthrough("6-gas", scheme));
    }

    private static double breakthrough(String name, String scheme) {
        Ran ran = new Ran(example(name)
                .with("finest", "3")
                .with("time.step", "3000")
                .with("time.end", "3e5")
                .with("scheme", scheme)
                .run());
        double[] water = ran.history("producer_wetting_rate");
        double[] gas = ran.history("producer_nonwetting_rate");
        return IntStream.range(0, water.length)
                .filter(k -> gas[k] / (water[k] + gas[k]) > 0.1)
                .mapToDouble(k -> ran.history("time")[k])
                .findFirst()
                .orElseThrow();
    }
}
