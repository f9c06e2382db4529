package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;

/** Items sorted by falling rank, so that those of a given rank or higher come first. */
final class RankOrder {
    final int[] items;
    private final int[] atLeast;

    /** Sorts the first {@code count} items, leaving out those of negative rank. */
    RankOrder(byte[] ranks, int count, int top) {
        atLeast = new int[top + 2];
        for (int item = 0; item < count; item++) {
            if (ranks[item] >= 0) {
                atLeast[ranks[item]]++;
            }
        }
        for (int rank = top - 1; rank >= 0; rank--) {
            atLeast[rank] += atLeast[rank + 1];
        }
        items = new int[atLeast[0]];
        int[] next = Arrays.copyOfRange(atLeast, 1, top + 2);
        for (int item = 0; item < count; item++) {
            if (ranks[item] >= 0) {
                items[next[ranks[item]]++] = item;
            }
        }
    }

    int atLeast(int rank) {
        return atLeast[rank];
    }
}
