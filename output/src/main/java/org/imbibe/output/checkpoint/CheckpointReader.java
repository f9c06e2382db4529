package org.imbibe.output.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.CheckpointStore.Checkpoint;
import org.imbibe.api.engine.SavedState;

/** Reads one process's share of a checkpoint, and skips the blocks that belong wholly to others. */
final class CheckpointReader {
    private record Frame(int cells, int length, int checksum) {}

    private final Path path;
    private final RandomAccessFile file;

    CheckpointReader(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    Checkpoint read(int rank, int size) throws IOException {
        CheckpointHeader header = readHeader();
        long from = header.cells() * rank / size;
        long to = header.cells() * (rank + 1) / size;
        int count = Math.toIntExact(to - from);
        Map<String, double[]> cellData = new LinkedHashMap<>();
        header.widths().forEach((name, width) -> cellData.put(name, new double[width * count]));
        SavedState state = new SavedState(header.scalars(), new long[2 * count], cellData);
        for (long first = 0; first < header.cells(); ) {
            Frame block = readFrame();
            require(block.cells() > 0 && block.cells() <= header.cells() - first, "a block has a wrong count of cells");
            if (first < to && first + block.cells() > from) {
                ColumnCodec.decode(
                        readChecked(block, first), block.cells(), header.widths(), state, (int) (first - from));
            } else {
                file.seek(file.getFilePointer() + block.length());
            }
            first += block.cells();
        }
        require(file.getFilePointer() == file.length(), "it goes on after its last cell");
        return new Checkpoint(header.settings(), header.step(), header.outputs(), header.wallSeconds(), state);
    }

    private CheckpointHeader readHeader() throws IOException {
        ByteBuffer start = ByteBuffer.wrap(readBytes(Long.BYTES + Integer.BYTES));
        require(start.getLong() == CheckpointFile.MAGIC, "it does not begin as a checkpoint does");
        int format = start.getInt();
        require(format > 0, "it names no known format");
        if (format > CheckpointFile.FORMAT) {
            throw new InputException(
                    path + " has checkpoint format " + format + ", and this release reads formats up to "
                            + CheckpointFile.FORMAT + ". Resume with the later release that wrote it.");
        }
        return CheckpointHeader.decode(readChecked(readFrame(), 0));
    }

    private Frame readFrame() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(readBytes(3 * Integer.BYTES));
        Frame frame = new Frame(bytes.getInt(), bytes.getInt(), bytes.getInt());
        requireRemaining(frame.length());
        return frame;
    }

    private byte[] readChecked(Frame frame, long first) throws IOException {
        byte[] bytes = readBytes(frame.length());
        require(CheckpointFile.checksum(first, frame.cells(), bytes) == frame.checksum(), "a checksum does not match");
        return bytes;
    }

    private byte[] readBytes(int length) throws IOException {
        requireRemaining(length);
        byte[] bytes = new byte[length];
        file.readFully(bytes);
        return bytes;
    }

    private void requireRemaining(int length) throws IOException {
        require(length >= 0 && length <= file.length() - file.getFilePointer(), "it ends too soon");
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(
                    path + " is damaged: " + otherwise + ". Restore it from a copy, or start again with --overwrite.");
        }
    }
}
