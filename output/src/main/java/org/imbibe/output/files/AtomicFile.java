package org.imbibe.output.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.imbibe.api.parallel.Communicator;

/** Writes a file beside its place and then renames it, so that a reader or a crash finds it whole or as it was. */
public final class AtomicFile {
    private static final String DRAFT = ".tmp";

    private AtomicFile() {}

    /** The bytes of a file, or one process's share of them. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** What a file must outlive. */
    public enum Durability {
        /** The end of the process, however sudden. */
        PROCESS,
        /** A loss of power too, at the price of waiting for the disk. */
        MACHINE
    }

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static void write(Path file, Content content) throws IOException {
        write(file, Durability.PROCESS, content);
    }

    public static void write(Path file, Durability durability, Content content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + DRAFT);
        try {
            fill(draft, durability, content);
            Files.move(draft, file, ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(file, e);
        } finally {
            discard(draft);
        }
    }

    /**
     * Joins the shares of all processes in the order of their ranks. Each writes a file of its own, which the first
     * copies, since network file systems do not keep concurrent writes to one file apart.
     */
    public static void join(Path file, Durability durability, Communicator communicator, Content share)
            throws IOException {
        int rank = communicator.rank();
        try {
            CollectiveIo.each(communicator, () -> {
                if (rank > 0) {
                    try {
                        fill(part(file, rank), Durability.PROCESS, share);
                    } catch (IOException e) {
                        throw failure(file, e);
                    }
                }
            });
            CollectiveIo.first(
                    communicator,
                    () -> write(file, durability, out -> {
                        share.writeTo(out);
                        for (int other = 1; other < communicator.size(); other++) {
                            Files.copy(part(file, other), out);
                        }
                    }));
        } finally {
            if (rank > 0) {
                discard(part(file, rank));
            }
        }
    }

    /** Names the file in an error such as that of a full disk, which does not. */
    public static IOException failure(Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof FileSystemException fault && fault.getReason() == null) {
            reason = fault.getClass().getSimpleName() + " at " + fault.getFile();
        }
        return new IOException("cannot write " + file + ": " + reason, cause);
    }

    private static Path part(Path file, int rank) {
        return file.resolveSibling(file.getFileName() + "." + rank + DRAFT);
    }

    private static void fill(Path file, Durability durability, Content content) throws IOException {
        // Unlike a channel, a stream goes on writing in a thread that has been interrupted.
        try (FileOutputStream stream = new FileOutputStream(file.toFile())) {
            OutputStream out = new BufferedOutputStream(stream, 1 << 16);
            content.writeTo(out);
            out.flush();
            if (durability == Durability.MACHINE) {
                stream.getFD().sync();
            }
        }
    }

    /** A draft that cannot be removed does no harm, and must not hide why the write failed. */
    private static void discard(Path draft) {
        draft.toFile().delete();
    }
}
