package org.imbibe.discretization;

/** Items that are joined into sets, each of which is named by its lowest item. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        parent = new int[size];
        for (int item = 0; item < size; item++) {
            parent[item] = item;
        }
    }

    /** Returns the lowest item of an item's set. */
    public int find(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Joins the sets of two items, and tells whether they were apart. */
    public boolean join(int first, int second) {
        int a = find(first);
        int b = find(second);
        parent[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }
}
