package org.imbibe.output.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.CheckpointStore;
import org.imbibe.api.engine.CheckpointStore.Checkpoint;
import org.imbibe.api.engine.SavedState;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.ThreadCommunicator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private final CheckpointStore store = new CheckpointFile();

    @TempDir
    Path folder;

    /** Cells with noise, constants, long runs of equal values and numbers that are not finite. */
    static Checkpoint cells(int from, int to) {
        long[] leaves = new long[2 * (to - from)];
        double[] noise = new double[3 * (to - from)];
        double[] steps = new double[to - from];
        for (int cell = from; cell < to; cell++) {
            int i = cell - from;
            leaves[2 * i] = cell / 64;
            leaves[2 * i + 1] = (long) cell << 57 | 3;
            noise[3 * i] = Double.longBitsToDouble(cell * 0x9E3779B97F4A7C15L);
            noise[3 * i + 1] = cell % 7 == 0 ? Double.NaN : -0.0;
            noise[3 * i + 2] = 1.0 / cell;
            steps[i] = 0.1 * Math.floorDiv(cell, 300);
        }
        return new Checkpoint(
                Map.of("well.Ölfeld.rate", "1e-3"),
                17,
                3,
                1.25,
                new SavedState(
                        Map.of("time", 0.1 + 0.2),
                        leaves,
                        Map.of("noise", noise, "steps", steps, "none", new double[0])));
    }

    private static void assertSame(Checkpoint actual, Checkpoint expected) {
        assertThat(List.of(
                        actual.settings(),
                        actual.step(),
                        actual.outputs(),
                        actual.wallSeconds(),
                        actual.state().scalars()))
                .isEqualTo(List.of(
                        expected.settings(),
                        expected.step(),
                        expected.outputs(),
                        expected.wallSeconds(),
                        expected.state().scalars()));
        assertThat(actual.state().leaves()).isEqualTo(expected.state().leaves());
        assertThat(actual.state().cellData().keySet())
                .isEqualTo(expected.state().cellData().keySet());
        expected.state()
                .cellData()
                .forEach((name, values) ->
                        assertThat(actual.state().cellData().get(name)).isEqualTo(values));
    }

    @ParameterizedTest
    @CsvSource({"40000, 1, 1", "40000, 1, 3", "40000, 4, 1", "40000, 2, 5", "2, 4, 3"})
    void anyNumberOfRanksReadsEvenSharesOfWhatAnyNumberWrote(int cells, int writers, int readers) throws Exception {
        ThreadCommunicator.run(writers, ranks -> {
            store.write(folder, cells(cells * ranks.rank() / writers, cells * (ranks.rank() + 1) / writers), ranks);
            return 0;
        });
        List<Checkpoint> shares = ThreadCommunicator.run(
                readers, ranks -> store.read(folder, ranks).orElseThrow());
        for (int rank = 0; rank < readers; rank++) {
            assertSame(shares.get(rank), cells(cells * rank / readers, cells * (rank + 1) / readers));
        }
        assertThat(folder.toFile().list()).containsExactly("checkpoint.bin");
    }

    /** The fixture stands for users' files. It must never be written again. */
    @Test
    void formatOneStillOpens() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("format-1.bin")) {
            Files.copy(fixture, folder.resolve("checkpoint.bin"));
        }
        assertSame(store.read(folder, Communicator.ALONE).orElseThrow(), cells(0, 320));
    }

    @Test
    void aFolderWithoutACheckpointHasNone() throws IOException {
        assertThat(store.read(folder, Communicator.ALONE)).isEmpty();
    }

    @Test
    void everyChangedByteAndEveryWrongLengthIsNoticed() throws IOException {
        store.write(folder, cells(0, 4), Communicator.ALONE);
        byte[] whole = Files.readAllBytes(folder.resolve("checkpoint.bin"));
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            assertRefused(changed, "checkpoint.bin");
            assertRefused(Arrays.copyOf(whole, at), "is damaged");
        }
        assertRefused(Arrays.copyOf(whole, whole.length + 1), "is damaged");
    }

    @Test
    void aLaterFormatIsNamed() throws IOException {
        assertRefused(
                ByteBuffer.allocate(12).putLong(CheckpointFile.MAGIC).putInt(2).array(), "checkpoint format 2");
    }

    @Test
    void damageInOneShareStopsEveryRank() throws Exception {
        store.write(folder, cells(0, 40_000), Communicator.ALONE);
        byte[] bytes = Files.readAllBytes(folder.resolve("checkpoint.bin"));
        bytes[bytes.length - 1]++;
        Files.write(folder.resolve("checkpoint.bin"), bytes);
        ThreadCommunicator.run(
                3,
                ranks -> assertThatThrownBy(() -> store.read(folder, ranks))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("checksum"));
    }

    private void assertRefused(byte[] bytes, String message) throws IOException {
        Files.write(folder.resolve("checkpoint.bin"), bytes);
        assertThatThrownBy(() -> store.read(folder, Communicator.ALONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
