package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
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
