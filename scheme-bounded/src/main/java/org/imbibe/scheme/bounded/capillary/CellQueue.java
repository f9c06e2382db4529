package org.imbibe.scheme.bounded.capillary;

/** Cells that await a visit, in order of arrival, each at most once. */
final class CellQueue {
    private final int[] ring;
    private final boolean[] waiting;
    private int head;
    private int size;

    CellQueue(int cells) {
        ring = new int[cells];
        waiting = new boolean[cells];
    }

    void add(int cell) {
        if (!waiting[cell]) {
            waiting[cell] = true;
            int at = head + size++;
            ring[at < ring.length ? at : at - ring.length] = cell;
        }
    }

    int take() {
        int cell = ring[head];
        head = head + 1 == ring.length ? 0 : head + 1;
        size--;
        waiting[cell] = false;
        return cell;
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }
}
