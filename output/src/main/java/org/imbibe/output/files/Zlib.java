package org.imbibe.output.files;

import java.util.Arrays;
import java.util.zip.Deflater;

/** Compression in zlib's format, which VTK and browsers read. */
public final class Zlib {
    private Zlib() {}

    public static byte[] deflate(byte[] plain, int from, int length, int level) {
        Deflater deflater = new Deflater(level);
        try {
            deflater.setInput(plain, from, length);
            deflater.finish();
            // More than zlib's bound for input that does not shrink.
            byte[] packed = new byte[length + length / 8 + 64];
            int size = 0;
            while (!deflater.finished()) {
                size += deflater.deflate(packed, size, packed.length - size);
            }
            return Arrays.copyOf(packed, size);
        } finally {
            deflater.end();
        }
    }
}
