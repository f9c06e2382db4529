package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs of the example deck, against OPM Flow 2022.10 with steps of at most 15 days. */
class DecksTest {
    private static final Path EXAMPLE = Path.of("../examples/deck");

    @TempDir
    Path folder;

    private Case example(String text, String replacement) throws IOException {
        String deck = Files.readString(EXAMPLE.resolve("FAULTED.DATA"));
        assertThat(deck).contains(text);
        Files.copy(EXAMPLE.resolve("FAULTED.GRDECL"), folder.resolve("FAULTED.GRDECL"));
        return Case.read(Files.writeString(folder.resolve("FAULTED.DATA"), deck.replace(text, replacement)))
                .withThreads(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 298610, 333620, 674990", "-5, 295670, 321200, 659330"})
    void totalsAreThoseOfFlowWhetherCellsStartFromTheirCentresOrTheirMeans(
            int item, double oil, double water, double injected) throws IOException {
        Ran ran = new Ran(example("4*  0 /", "4* " + item + " /")
                .with("time.step", "15 d")
                .run());
        assertThat(ran.last("nonwetting_out")).isCloseTo(oil, withinPercentage(0.3));
        assertThat(ran.last("wetting_out")).isCloseTo(water, withinPercentage(0.3));
        assertThat(ran.last("wetting_in")).isCloseTo(injected, withinPercentage(0.3));
    }

    @Test
    void withoutWellsTheStartIsAtRestAndANoteSaysThatFlowAverages() throws IOException {
        Case still = example("4*  0 /", "/")
                .with("well.INJ", "")
                .with("well.WEST", "")
                .with("well.EAST", "");
        Ran early = new Ran(still.with("time.end", "1 s").run());
        Ran late = new Ran(still.run());
        assertThat(late.cells("saturation")).containsExactly(early.cells("saturation"), within(1e-4));
        assertThat(late.result().notes()).anyMatch(note -> note.contains("start.slices=10"));
    }

    /** The contact cuts the upper of two layers at three tenths of its height. */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "10, 0.65"})
    void slicesFindAContactWithinACell(int slices, double mean) {
        Ran ran = Ran.run(Ran.FLUIDS, """
                mesh.size = 100, 2
                mesh.cells = 1, 2
                gravity = 0, -10
                initial.saturation =
                initial.pressure =
                start = equilibrium
                start.datum = 0
                start.pressure = 1 bar
                start.contact = -1.3
                time.end = 1
                """, "start.slices = " + slices);
        assertThat(ran.history("mean_saturation")[0]).isCloseTo(mean, within(1e-12));
    }
}
