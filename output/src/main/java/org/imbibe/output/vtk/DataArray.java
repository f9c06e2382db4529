package org.imbibe.output.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.Deflater;
import org.imbibe.api.parallel.Workers;
import org.imbibe.output.files.OutputText;
import org.imbibe.output.files.Zlib;

/** An array in VTK's compressed form: blocks that zlib packs one by one, behind a header of their sizes. */
record DataArray(String attributes, long bytes, byte[][] blocks) {
    private static final int BLOCK = 1 << 17;
    private static final int SAMPLE = 1 << 12;

    private interface Source {
        void copy(int from, int count, ByteBuffer block);
    }

    static DataArray of(String name, int components, double[] values, Workers workers) {
        Source source = (from, count, block) -> block.asDoubleBuffer().put(values, from, count);
        return compress(attributes("Float64", name, components), values.length, Double.BYTES, source, workers);
    }

    static DataArray of(String name, int[] values, Workers workers) {
        Source source = (from, count, block) -> block.asIntBuffer().put(values, from, count);
        return compress(attributes("Int32", name, 1), values.length, Integer.BYTES, source, workers);
    }

    static DataArray of(String name, byte[] values, Workers workers) {
        Source source = (from, count, block) -> block.put(0, values, from, count);
        return compress(attributes("UInt8", name, 1), values.length, 1, source, workers);
    }

    private static String attributes(String type, String name, int components) {
        return "type=\"" + type + "\" Name=\"" + OutputText.markup(name) + '"'
                + (components > 1 ? " NumberOfComponents=\"" + components + '"' : "");
    }

    private static DataArray compress(String attributes, int length, int itemBytes, Source source, Workers workers) {
        int perBlock = BLOCK / itemBytes;
        byte[][] blocks = new byte[(length + perBlock - 1) / perBlock][];
        workers.split(blocks.length, 1, (from, to, worker) -> {
            ByteBuffer plain =
                    ByteBuffer.allocate(Math.min(length, perBlock) * itemBytes).order(ByteOrder.LITTLE_ENDIAN);
            for (int block = from; block < to; block++) {
                int count = Math.min(perBlock, length - block * perBlock);
                source.copy(block * perBlock, count, plain);
                blocks[block] = pack(plain.array(), count * itemBytes);
            }
        });
        return new DataArray(attributes, (long) length * itemBytes, blocks);
    }

    /** Deflation is slowest where it gains least, on the mantissas of a smooth field. A sample finds such blocks. */
    private static byte[] pack(byte[] plain, int length) {
        boolean noise = length >= 4 * SAMPLE
                && Zlib.deflate(plain, (length - SAMPLE) / 2, SAMPLE, Deflater.BEST_SPEED).length > 0.85 * SAMPLE;
        return Zlib.deflate(plain, 0, length, noise ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
    }

    /** The header and the blocks are encoded apart, each with its own padding. */
    void writeBase64(OutputStream out) throws IOException {
        ByteBuffer header =
                ByteBuffer.allocate(Long.BYTES * (3 + blocks.length)).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks.length).putLong(BLOCK).putLong(bytes == 0 ? 0 : (bytes - 1) % BLOCK + 1);
        for (byte[] block : blocks) {
            header.putLong(block.length);
        }
        Base64.Encoder encoder = Base64.getEncoder();
        out.write(encoder.encode(header.array()));
        byte[] rest = {};
        for (byte[] block : blocks) {
            byte[] joined = Arrays.copyOf(rest, rest.length + block.length);
            System.arraycopy(block, 0, joined, rest.length, block.length);
            int whole = joined.length - joined.length % 3;
            out.write(encoder.encode(Arrays.copyOf(joined, whole)));
            rest = Arrays.copyOfRange(joined, whole, joined.length);
        }
        out.write(encoder.encode(rest));
    }
}
