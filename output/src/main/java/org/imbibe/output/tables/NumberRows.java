package org.imbibe.output.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import org.imbibe.output.files.OutputText;

/** Rows of numbers with commas between them. Coordinates, volumes and rock data repeat, so their digits are kept. */
final class NumberRows {
    private static final int CACHE_BITS = 12;
    private static final int BLOCK = 1 << 16;
    private static final int LONGEST_ROW = 1 << 10;

    private final OutputStream out;
    private final byte[] buffer = new byte[BLOCK + LONGEST_ROW];
    private final long[] cachedBits = new long[1 << CACHE_BITS];
    private final byte[][] cachedDigits = new byte[1 << CACHE_BITS][];
    private int used;

    NumberRows(OutputStream out) {
        this.out = out;
    }

    void header(String columns) throws IOException {
        addField(columns.getBytes(ISO_8859_1));
        endRow();
    }

    void add(double value) {
        long bits = Double.doubleToRawLongBits(value);
        // Fibonacci hashing.
        int slot = (int) ((bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L >>> Long.SIZE - CACHE_BITS);
        if (cachedBits[slot] != bits || cachedDigits[slot] == null) {
            cachedBits[slot] = bits;
            cachedDigits[slot] = OutputText.number(value).getBytes(ISO_8859_1);
        }
        addField(cachedDigits[slot]);
    }

    void addCount(int count) {
        used = NumberOutput.outputInt(count, buffer, used);
        buffer[used++] = ',';
    }

    private void addField(byte[] text) {
        System.arraycopy(text, 0, buffer, used, text.length);
        used += text.length;
        buffer[used++] = ',';
    }

    void endRow() throws IOException {
        buffer[used - 1] = '\n';
        if (used >= BLOCK) {
            flush();
        }
    }

    void flush() throws IOException {
        out.write(buffer, 0, used);
        used = 0;
    }
}
