package org.imbibe.output.eclipse;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Named arrays in Eclipse's binary form: big-endian Fortran records, each between two copies of its length. */
final class BinaryKeywords {
    private static final int NUMBERS_IN_RECORD = 1000;
    private static final int WORDS_IN_RECORD = 105;
    private static final int WORD = 8;
    private static final int LONGEST_WORD = 99;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    BinaryKeywords integers(String name, int... values) {
        ByteBuffer data = ByteBuffer.allocate(Integer.BYTES * values.length);
        data.asIntBuffer().put(values);
        return array(name, "INTE", values.length, data.array(), Integer.BYTES * NUMBERS_IN_RECORD);
    }

    BinaryKeywords reals(String name, float... values) {
        ByteBuffer data = ByteBuffer.allocate(Float.BYTES * values.length);
        data.asFloatBuffer().put(values);
        return array(name, "REAL", values.length, data.array(), Float.BYTES * NUMBERS_IN_RECORD);
    }

    /** Words of eight characters, or of as many as the longest has. */
    BinaryKeywords words(String name, List<String> values) {
        int width = width(values);
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        values.forEach(value -> data.writeBytes(padded(value, width)));
        String type = width == WORD ? "CHAR" : "C0" + width / 10 + width % 10;
        return array(name, type, values.size(), data.toByteArray(), width * WORDS_IN_RECORD);
    }

    static boolean areShort(List<String> values) {
        return width(values) == WORD;
    }

    private static int width(List<String> values) {
        return Math.min(LONGEST_WORD, values.stream().mapToInt(String::length).reduce(WORD, Math::max));
    }

    private static byte[] padded(String word, int width) {
        return (word.replaceAll("[^ -~]", "_") + " ".repeat(width))
                .substring(0, width)
                .getBytes(US_ASCII);
    }

    private BinaryKeywords array(String name, String type, int count, byte[] data, int recordBytes) {
        byte[] header = ByteBuffer.allocate(2 * WORD)
                .put(padded(name, WORD))
                .putInt(count)
                .put(type.getBytes(US_ASCII))
                .array();
        record(header, 0, header.length);
        for (int from = 0; from < data.length; from += recordBytes) {
            record(data, from, Math.min(recordBytes, data.length - from));
        }
        return this;
    }

    private void record(byte[] data, int from, int length) {
        bytes.writeBytes(ByteBuffer.allocate(length + 2 * Integer.BYTES)
                .putInt(length)
                .put(data, from, length)
                .putInt(length)
                .array());
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }
}
