package org.imbibe.mesh.coarse;

import java.util.Arrays;

/** Finds a cell from the exact coordinates of its centre, by hashing with linear probing. */
final class CentreIndex {
    private final double[] centres;
    private final int[] slots;

    /** Takes x, y and z of each cell. */
    CentreIndex(double[] centres) {
        this.centres = centres;
        slots = new int[4 * Integer.highestOneBit(Math.max(1, centres.length / 3))];
        Arrays.fill(slots, -1);
        for (int cell = centres.length / 3 - 1; cell >= 0; cell--) {
            slots[slot(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2])] = cell;
        }
    }

    /** Returns the first cell with this centre, or -1. */
    int find(double x, double y, double z) {
        return slots[slot(x, y, z)];
    }

    private int slot(double x, double y, double z) {
        int slot = (int) (mix(mix(mix(0, x), y), z) >>> 33) & slots.length - 1;
        for (int at = 3 * slots[slot];
                at >= 0 && !(centres[at] == x && centres[at + 1] == y && centres[at + 2] == z);
                at = 3 * slots[slot]) {
            slot = slot + 1 & slots.length - 1;
        }
        return slot;
    }

    private static long mix(long hash, double value) {
        long bits = hash ^ Double.doubleToRawLongBits(value);
        return (bits ^ bits >>> 32) * 0x9e3779b97f4a7c15L;
    }
}
