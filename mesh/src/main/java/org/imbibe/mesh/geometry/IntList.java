package org.imbibe.mesh.geometry;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
    private int[] items;
    private int size;

    public IntList(int capacity) {
        items = new int[Math.max(capacity, 16)];
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + size / 2);
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public int size() {
        return size;
    }

    public void copyTo(int[] target, int at) {
        System.arraycopy(items, 0, target, at, size);
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
