package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;

/** For each rank, the items of that rank or higher. They keep their order, so that a sweep runs through memory once. */
final class RankOrder {
    private final int[][] atLeast;

    /** The items that {@link #select} chose last. */
    int[] items = {};

    /** Lists the first {@code count} items, leaving out those of negative rank. */
    RankOrder(byte[] ranks, int count, int top) {
        atLeast = new int[top + 1][];
        int[] left = new int[count];
        Arrays.setAll(left, item -> item);
        int size = count;
        for (int rank = 0; rank <= top; rank++) {
            size = keep(left, size, ranks, rank);
            atLeast[rank] = Arrays.copyOf(left, size);
        }
    }

    private static int keep(int[] list, int size, byte[] ranks, int least) {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            int item = list[k];
            list[kept] = item;
            kept += ranks[item] >= least ? 1 : 0;
        }
        return kept;
    }

    /** Chooses the items of a rank or higher, and returns their number. */
    int select(int rank) {
        items = atLeast[rank];
        return items.length;
    }
}
