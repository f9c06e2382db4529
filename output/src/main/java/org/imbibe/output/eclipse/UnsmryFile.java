package org.imbibe.output.eclipse;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.imbibe.output.files.AtomicFile;

/** The values of a summary: a MINISTEP and its PARAMS for each step, and a SEQHDR before the first of each report. */
final class UnsmryFile implements AutoCloseable {
    private static final int HEADER_BYTES = 24;

    private final Path path;
    private final RandomAccessFile file;
    private int lastStep;
    private int reports;
    private boolean reportOpen;

    /** Keeps what an earlier run wrote up to a step, with so many values in each, and drops the rest. */
    UnsmryFile(Path path, int step, int width) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
        int reportBytes = header(0).length;
        int stepBytes = values(1, new float[width]).length;
        long kept = 0;
        long at = 0;
        while (lastStep < step && at + stepBytes <= file.length()) {
            byte[] name = new byte[8];
            file.seek(at + Integer.BYTES);
            file.readFully(name);
            if (new String(name, US_ASCII).startsWith("SEQHDR")) {
                reports++;
                at += reportBytes;
            } else {
                file.seek(at + HEADER_BYTES + Integer.BYTES);
                lastStep = file.readInt() + 1;
                at += stepBytes;
                kept = at;
            }
        }
        file.setLength(kept);
        file.seek(kept);
    }

    private static byte[] header(int report) {
        return new BinaryKeywords().integers("SEQHDR", report).bytes();
    }

    private static byte[] values(int step, float[] values) {
        return new BinaryKeywords()
                .integers("MINISTEP", step - 1)
                .reals("PARAMS", values)
                .bytes();
    }

    /** Steps count from 1; as in Eclipse, the start is not written. */
    void append(int step, float[] values) throws IOException {
        if (step <= lastStep) {
            return;
        }
        try {
            if (!reportOpen) {
                file.write(header(++reports));
                reportOpen = true;
            }
            file.write(values(step, values));
        } catch (IOException e) {
            throw AtomicFile.failure(path, e);
        }
        lastStep = step;
    }

    void endReport() throws IOException {
        reportOpen = false;
        file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
