package org.imbibe.output.checkpoint;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.imbibe.api.engine.CheckpointStore;
import org.imbibe.api.engine.SavedState;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.CollectiveIo;

/**
 * Keeps the checkpoint in {@code checkpoint.bin}. Format 1, big-endian:
 *
 * <pre>
 * "IMBIBECK", int format
 * a record: the {@link CheckpointHeader}
 * records: blocks of consecutive cells, each as {@link ColumnCodec}
 *
 * record = int cells, int length, int CRC-32, length bytes
 * </pre>
 *
 * The CRC covers the number of the record's first cell (a long), its count of cells and its bytes, so a block is
 * valid only in its own place. Nothing in the file tells how many processes wrote it.
 */
public final class CheckpointFile implements CheckpointStore {
    static final String NAME = "checkpoint.bin";
    static final long MAGIC = 0x494D42494245434BL;
    static final int FORMAT = 1;
    private static final int BLOCK_CELLS = 1 << 14;

    @Override
    public void write(Path folder, Checkpoint checkpoint, Communicator communicator) throws IOException {
        SavedState state = checkpoint.state();
        double[] counts = new double[communicator.size()];
        counts[communicator.rank()] = state.cells();
        communicator.sum(counts);
        long first = total(counts, communicator.rank());
        Map<String, Integer> widths = new TreeMap<>();
        for (Map.Entry<String, double[]> array : new TreeMap<>(state.cellData()).entrySet()) {
            widths.put(array.getKey(), CollectiveIo.width(communicator, array.getValue(), state.cells()));
        }
        AtomicFile.join(folder.resolve(NAME), AtomicFile.Durability.MACHINE, communicator, stream -> {
            DataOutputStream out = new DataOutputStream(stream);
            if (communicator.rank() == 0) {
                out.writeLong(MAGIC);
                out.writeInt(FORMAT);
                writeRecord(
                        out,
                        0,
                        0,
                        CheckpointHeader.of(checkpoint, total(counts, counts.length), widths)
                                .encode());
            }
            for (int from = 0; from < state.cells(); from += BLOCK_CELLS) {
                int cells = Math.min(BLOCK_CELLS, state.cells() - from);
                writeRecord(out, first + from, cells, ColumnCodec.encode(state, widths, from, cells));
            }
        });
    }

    private static long total(double[] counts, int ranks) {
        long total = 0;
        for (int rank = 0; rank < ranks; rank++) {
            total += (long) counts[rank];
        }
        return total;
    }

    private static void writeRecord(DataOutputStream out, long first, int cells, byte[] bytes) throws IOException {
        out.writeInt(cells);
        out.writeInt(bytes.length);
        out.writeInt(checksum(first, cells, bytes));
        out.write(bytes);
    }

    static int checksum(long first, int cells, byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
                .putLong(first)
                .putInt(cells)
                .array());
        crc.update(bytes);
        return (int) crc.getValue();
    }

    @Override
    public Optional<Checkpoint> read(Path folder, Communicator communicator) throws IOException {
        Path path = folder.resolve(NAME);
        if (communicator.max(Files.exists(path) ? 1 : 0) == 0) {
            return Optional.empty();
        }
        List<Checkpoint> share = new ArrayList<>();
        CollectiveIo.each(communicator, () -> {
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
                share.add(new CheckpointReader(path, file).read(communicator.rank(), communicator.size()));
            }
        });
        return Optional.of(share.get(0));
    }
}
