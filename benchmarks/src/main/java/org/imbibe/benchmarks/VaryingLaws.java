package org.imbibe.benchmarks;

import java.io.IOException;
import java.util.function.Consumer;
import org.imbibe.benchmarks.floods.CaseWriter;
import org.imbibe.benchmarks.floods.Floods;

/** What it costs to give every cell a law of its own. */
final class VaryingLaws {
    private static final String ONE_LAW = """
            relperm = corey
            relperm.path =
            residual.wetting = 0.2
            residual.nonwetting = 0.2
            relperm.wetting-exponent = 2.5
            capillary = brooks-corey
            capillary.lambda = 2
            capillary.entry-pressure = 0.1 bar
            """;

    /** The waves are shorter than a cell, so neighbours are unrelated. */
    private static final String ONE_FOR_EACH_CELL = """
            relperm.wetting-exponent = 2.5 + 0.5 * sin(12.9898 * x + 78.233 * y)
            capillary.entry-pressure = 0.1 + 0.03 * sin(39.346 * x + 11.135 * y) bar
            """;

    private VaryingLaws() {}

    static void spe10Layer(Bench bench, Consumer<Figure> figures) throws IOException {
        String flood = CaseWriter.write(Floods.spe10Layer(bench.data), bench.newFolder()) + ONE_LAW;
        double one = bench.launch(flood).timed().seconds();
        double many = bench.launch(flood + ONE_FOR_EACH_CELL).timed().seconds();
        figures.accept(Figure.of("SPE10 layer 85 with capillarity, and one law for all cells", one, " s"));
        figures.accept(Figure.atMost(
                "With another exponent and entry pressure in each cell, against that", many / one, 1.5, "×"));
    }
}
