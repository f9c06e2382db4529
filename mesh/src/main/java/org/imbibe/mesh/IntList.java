package org.imbibe.mesh;

import java.util.Arrays;

/** A growing list of ints. */
final class IntList {
    private int[] items;
    private int size;

    IntList(int capacity) {
        items = new int[Math.max(capacity, 16)];
    }

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + size / 2);
        }
        items[size++] = item;
    }

    int get(int index) {
        return items[index];
    }

    int size() {
        return size;
    }

    void copyTo(int[] target, int at) {
        System.arraycopy(items, 0, target, at, size);
    }

    int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
