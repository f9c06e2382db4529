package org.imbibe.output.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Run;
import org.imbibe.output.files.Zlib;

/** A growing row of small integers, and the other compact forms in which a page gets its numbers. */
final class PageData {
    private static final int MOST_READINGS = 5000;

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

    static List<Object> comparisons(List<Comparison> comparisons) {
        List<Object> all = new ArrayList<>();
        for (Comparison one : comparisons) {
            Map<String, Object> members = object("name", one.name(), "of", one.of(), "error", one.error());
            members.put("quantity", one.quantity().name().toLowerCase(Locale.ROOT));
            members.put("misfit", Comparison.misfit(List.of(one)));
            // A chart has no room for more readings than this.
            int stride = one.positions().length > 0 ? 1 : one.times().length / MOST_READINGS + 1;
            members.put("times", floats(thinned(one.times(), stride)));
            members.put("positions", floats(one.positions()));
            members.put("measured", floats(thinned(one.measured(), stride)));
            members.put("simulated", floats(thinned(one.simulated(), stride)));
            members.put("curveTimes", floats(one.curveTimes()));
            members.put("curve", floats(one.curve()));
            all.add(members);
        }
        return all;
    }

    private static double[] thinned(double[] values, int stride) {
        return IntStream.iterate(0, i -> i < values.length, i -> i + stride)
                .mapToDouble(i -> values[i])
                .toArray();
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
