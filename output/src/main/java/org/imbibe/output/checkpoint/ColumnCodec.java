package org.imbibe.output.checkpoint;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.imbibe.api.engine.SavedState;

/**
 * Packs a block of cells without loss, one column after another: the two of the leaves, then each component of each
 * array. A value's 64 bits are XORed with those of the cell before, which clears what neighbours share. A control byte
 * {@code 8 * leading + trailing} counts the zero bytes at each end of the result, and the bytes between follow, lowest
 * first. A negative control byte -n stands for n values equal to the one before.
 */
final class ColumnCodec {
    private ColumnCodec() {}

    static byte[] encode(SavedState state, Map<String, Integer> widths, int from, int cells) {
        int columns = 2;
        for (int width : widths.values()) {
            columns += width;
        }
        byte[] out = new byte[columns * cells * (1 + Long.BYTES)];
        long[] column = new long[cells];
        int size = 0;
        for (int part = 0; part < 2; part++) {
            for (int i = 0; i < cells; i++) {
                column[i] = state.leaves()[2 * (from + i) + part];
            }
            size = pack(column, out, size);
        }
        for (Map.Entry<String, Integer> array : widths.entrySet()) {
            double[] values = Objects.requireNonNull(state.cellData().get(array.getKey()));
            int width = array.getValue();
            for (int part = 0; part < width; part++) {
                for (int i = 0; i < cells; i++) {
                    column[i] = Double.doubleToRawLongBits(values[width * (from + i) + part]);
                }
                size = pack(column, out, size);
            }
        }
        return Arrays.copyOf(out, size);
    }

    /** Fills the cells of {@code state} that the block covers, where the block's first is cell {@code offset}. */
    static void decode(byte[] bytes, int cells, Map<String, Integer> widths, SavedState state, int offset) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        long[] column = new long[cells];
        int from = Math.max(0, -offset);
        int to = Math.min(cells, state.cells() - offset);
        for (int part = 0; part < 2; part++) {
            unpack(in, column);
            for (int i = from; i < to; i++) {
                state.leaves()[2 * (offset + i) + part] = column[i];
            }
        }
        for (Map.Entry<String, Integer> array : widths.entrySet()) {
            double[] values = Objects.requireNonNull(state.cellData().get(array.getKey()));
            int width = array.getValue();
            for (int part = 0; part < width; part++) {
                unpack(in, column);
                for (int i = from; i < to; i++) {
                    values[width * (offset + i) + part] = Double.longBitsToDouble(column[i]);
                }
            }
        }
    }

    private static int pack(long[] column, byte[] out, int start) {
        int size = start;
        long previous = 0;
        boolean repeating = false;
        for (long value : column) {
            long change = value ^ previous;
            previous = value;
            if (change != 0) {
                int leading = Long.numberOfLeadingZeros(change) / Byte.SIZE;
                int trailing = Long.numberOfTrailingZeros(change) / Byte.SIZE;
                out[size++] = (byte) (8 * leading + trailing);
                for (int i = trailing; i < Long.BYTES - leading; i++) {
                    out[size++] = (byte) (change >>> Byte.SIZE * i);
                }
            } else if (repeating && out[size - 1] > Byte.MIN_VALUE) {
                out[size - 1]--;
            } else {
                out[size++] = -1;
            }
            repeating = change == 0;
        }
        return size;
    }

    private static void unpack(ByteBuffer in, long[] column) {
        long value = 0;
        for (int cell = 0; cell < column.length; ) {
            int control = in.get();
            if (control < 0) {
                Arrays.fill(column, cell, cell - control, value);
                cell -= control;
            } else {
                for (int i = control % 8; i < Long.BYTES - control / 8; i++) {
                    value ^= (in.get() & 0xFFL) << Byte.SIZE * i;
                }
                column[cell++] = value;
            }
        }
    }
}
