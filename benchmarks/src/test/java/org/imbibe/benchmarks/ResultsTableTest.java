package org.imbibe.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTableTest {
    @Test
    void newFiguresReplaceOnlyTheRowsOfTheirBenchmark(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("page.md");
        Files.writeString(page, "before\n" + ResultsTable.START + "\nnone\n" + ResultsTable.END + "\nafter\n");
        ResultsTable table = new ResultsTable(page);
        List<String> order = List.of("first", "second");
        table.replace("second", List.of(Figure.atLeast("gain", 1.5987, 1.6, "×")), order);
        table.replace("first", List.of(Figure.of("old", 1, " s")), order);
        table.replace("first", List.of(Figure.atMost("a | b", 12345, 20000, " s")), order);
        assertThat(Files.readAllLines(page))
                .startsWith("before", ResultsTable.START)
                .endsWith(
                        "|---|---|---|---|---|",
                        "| `first` | a \\| b | 12300 s | ≤ 20000 s | yes |",
                        "| `second` | gain | 1.6× | ≥ 1.6× | **no** |",
                        ResultsTable.END,
                        "after");
    }
}
