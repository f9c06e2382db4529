package org.imbibe.readers.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of a file or worksheet, without its blank rows. One buffer holds the text, since there may be millions. */
final class Rows {
    private static final CellKind[] KINDS = CellKind.values();

    private final StringBuilder text = new StringBuilder();
    private int[] cellStart = new int[64];
    private byte[] kinds = new byte[64];
    private int[] rowStart = new int[16];
    private int[] lines = new int[16];
    private int[] written = new int[16];
    private int size;

    void add(int line, List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        if (width == 0) {
            return;
        }
        if (size + 2 > rowStart.length) {
            rowStart = Arrays.copyOf(rowStart, 2 * rowStart.length);
            lines = Arrays.copyOf(lines, rowStart.length);
            written = Arrays.copyOf(written, rowStart.length);
        }
        int at = rowStart[size];
        if (at + width + 1 > cellStart.length) {
            cellStart = Arrays.copyOf(cellStart, 2 * (at + width + 1));
            kinds = Arrays.copyOf(kinds, cellStart.length);
        }
        for (String cell : cells.subList(0, width)) {
            kinds[at] = (byte) Arrays.binarySearch(KINDS, CellKind.of(cell));
            cellStart[++at] = text.append(cell).length();
        }
        lines[size] = line;
        written[size] = cells.size();
        rowStart[++size] = at;
    }

    int size() {
        return size;
    }

    int line(int row) {
        return lines[row];
    }

    /** The cells up to the last that is not empty. */
    int width(int row) {
        return rowStart[row + 1] - rowStart[row];
    }

    /** The cells with the empty ones at the end. */
    int writtenWidth(int row) {
        return written[row];
    }

    String cell(int row, int column) {
        int at = rowStart[row] + column;
        return column < width(row) ? text.substring(cellStart[at], cellStart[at + 1]) : "";
    }

    List<String> cells(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    CellKind kind(int row, int column) {
        return column < width(row) ? KINDS[kinds[rowStart[row] + column]] : CellKind.EMPTY;
    }

    int count(int row, CellKind kind) {
        int count = 0;
        for (int column = 0; column < width(row); column++) {
            count += kind(row, column) == kind ? 1 : 0;
        }
        return count;
    }

    /** The first column of a kind, or −1. */
    int first(int row, CellKind kind) {
        for (int column = 0; column < width(row); column++) {
            if (kind(row, column) == kind) {
                return column;
            }
        }
        return -1;
    }
}
