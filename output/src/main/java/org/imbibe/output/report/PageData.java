package org.imbibe.output.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import org.imbibe.api.output.Run;
import org.imbibe.output.files.Zlib;

/** A growing row of small integers, and the other compact forms in which a page gets its numbers. */
final class PageData {
    private byte[] bytes = new byte[1 << 12];
    private int size;

    /** Appends a zigzag varint: seven bits a byte, lowest first, with the sign in the lowest bit. */
    void add(int value) {
        if (size + 5 > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * size);
        }
        int rest = value << 1 ^ value >> 31;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    byte[] bytes() {
        return Arrays.copyOf(bytes, size);
    }

    static byte[] deflate(byte[] plain) {
        return Zlib.deflate(plain, 0, plain.length, Deflater.BEST_SPEED);
    }

    /** Returns little-endian singles, which is all that a chart can show. */
    static byte[] floats(double[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            buffer.putFloat((float) value);
        }
        return buffer.array();
    }

    /** Returns an object whose members keep their order, so that equal data make equal text. */
    static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            members.put(namesAndValues[i].toString(), namesAndValues[i + 1]);
        }
        return members;
    }

    static List<Object> laws(Run run) {
        List<String> viscosities = List.of(
                run.settings().getOrDefault("wetting.viscosity", ""),
                run.settings().getOrDefault("nonwetting.viscosity", ""));
        List<Object> laws = new ArrayList<>();
        for (Run.Curves law : run.curves()) {
            laws.add(object(
                    "region",
                    law.region(),
                    "viscosities",
                    viscosities,
                    "saturation",
                    floats(law.saturation()),
                    "wetting",
                    floats(law.wetting()),
                    "nonwetting",
                    floats(law.nonwetting()),
                    "capillary",
                    floats(law.capillary())));
        }
        return laws;
    }
}
