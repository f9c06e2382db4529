package org.imbibe.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.api.output.Shape;
import org.imbibe.output.files.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    private static final SampleGrid GRID = SampleGrid.whole(Shape.QUADRILATERAL, 3);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "3, 1", "3, 40", "4, 170"})
    void aResumedRunLeavesTheFilesOfAnUnbrokenOne(int reached, int tornBytes, @TempDir Path whole) throws IOException {
        SampleRun.in(whole, 5).play(GRID);
        SampleRun.in(folder, 5).play(GRID, reached, "killed");
        byte[] history = Files.readAllBytes(folder.resolve("history.csv"));
        Files.write(folder.resolve("history.csv"), Arrays.copyOf(history, history.length - tornBytes));
        Files.writeString(folder.resolve("cells-0003.csv.2.tmp"), "1,");
        Files.writeString(folder.resolve("fields-0009.vtu.tmp"), "<");

        SampleRun.in(folder, 5).resumedAfter(3).play(GRID);

        assertThat(ResultReaders.contents(folder)).isEqualTo(ResultReaders.contents(whole));
    }

    @Test
    void outputsAfterTheCheckpointDoNotOutliveAResumedRunThatStopsSooner() throws IOException {
        SampleRun.in(folder, 5).play(GRID);
        SampleRun.in(folder, 5).resumedAfter(2).play(GRID, 2, "stopped");
        assertThat(ResultReaders.contents(folder).keySet())
                .contains("fields-0002.vtu")
                .noneMatch(name -> name.contains("0003"));
        assertThat(Files.readString(folder.resolve("fields.pvd")))
                .contains("fields-0002")
                .doesNotContain("fields-0003");
    }

    @Test
    void aHistorySavedWithAByteOrderMarkAndCarriageReturnsGoesOn() throws IOException {
        SampleRun.in(folder, 2).play(GRID, 1, null);
        Path history = folder.resolve("history.csv");
        Files.writeString(history, "\uFEFF" + Files.readString(history).replace("\n", "\r\n"));
        SampleRun.in(folder, 2).resumedAfter(2).play(GRID);
        assertThat(ResultReaders.rows(history)).extracting(row -> row[1]).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",|;|1", "\\n|'\r'|1", "(?m)^1.0,2,.*\\n|''|4"})
    void aHistoryThatWasRewrittenOrCutShortIsRefusedAndLeftAlone(String from, String to, int line) throws IOException {
        SampleRun.in(folder, 2).play(GRID, 1, null);
        Path history = folder.resolve("history.csv");
        String rewritten = Files.readString(history).replaceAll(from, to);
        Files.writeString(history, rewritten);
        assertThatThrownBy(() -> SampleRun.in(folder, 2).resumedAfter(2).play(GRID))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("history.csv:" + line);
        assertThat(history).hasContent(rewritten);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aFullDiskOnOneRankFailsAllAndLeavesTheEarlierFile(int unlucky) throws Exception {
        Path file = Files.writeString(folder.resolve("result"), "earlier");
        List<String> messages = ThreadCommunicator.run(3, communicator -> {
            try {
                AtomicFile.join(file, AtomicFile.Durability.PROCESS, communicator, out -> {
                    out.write(new byte[100_000]);
                    if (communicator.rank() == unlucky) {
                        throw new IOException("No space left on device");
                    }
                });
                return "written";
            } catch (IOException e) {
                return e.getMessage();
            }
        });
        assertThat(messages).containsOnly("cannot write " + file + ": No space left on device");
        assertThat(ResultReaders.contents(folder)).isEqualTo(Map.of("result", "earlier"));
    }
}
