package org.imbibe.mesh.geometry;

import java.util.Arrays;

/** Pairs faces that have the same vertices. A face waits for its twin in a short list at its greatest vertex. */
public final class FaceMatcher {
    // The fields of a waiting face. Entry 0 is unused, so that 0 ends a list.
    private static final int NEXT = 0;
    private static final int SECOND = 1;
    private static final int THIRD = 2;
    private static final int FOURTH = 3;
    private static final int VALUE = 4;
    private static final int FIELDS = 5;

    private final boolean byDiagonal;
    private final int[] first;
    private int[] entries = new int[256 * FIELDS];
    private int end = FIELDS;
    private int free;

    /** With {@code byDiagonal}, quadrilaterals match even if they share only the diagonal from their greatest vertex. */
    public FaceMatcher(int vertices, boolean byDiagonal) {
        this.byDiagonal = byDiagonal;
        first = new int[vertices];
    }

    /**
     * Takes a face's twin off its list and returns the twin's value, or else lists the face and returns -1.
     *
     * @param face its corners in a cell
     * @param corners holds the cell's vertices from {@code at} on
     */
    public int match(int[] face, int[] corners, int at, int value) {
        return match(face, corners, at, value, 0);
    }

    /** Does the same among the faces of one level. In a row, cells of several levels have the same edge. */
    public int match(int[] face, int[] corners, int at, int value, int level) {
        int a = corners[at + face[0]];
        int b = corners[at + face[face.length - 1]];
        int greatest = Math.max(a, b);
        int second = Math.min(a, b);
        int third = -1 - level;
        int fourth = -1;
        if (face.length == 3) {
            int c = corners[at + face[1]];
            third = Math.min(second, c);
            second = Math.max(second, Math.min(greatest, c));
            greatest = Math.max(greatest, c);
        } else if (face.length == 4) {
            int c = corners[at + face[1]];
            int d = corners[at + face[2]];
            if (!byDiagonal) {
                third = Math.max(c, d) > greatest ? second : Math.min(c, d);
                fourth = Math.min(greatest, Math.max(c, d));
            }
            second = Math.max(c, d) > greatest ? Math.min(c, d) : second;
            greatest = Math.max(greatest, Math.max(c, d));
        }
        for (int entry = first[greatest], before = 0; entry != 0; before = entry, entry = entries[entry + NEXT]) {
            if (entries[entry + SECOND] == second
                    && entries[entry + THIRD] == third
                    && entries[entry + FOURTH] == fourth) {
                return take(greatest, before, entry);
            }
        }
        list(greatest, second, third, fourth, value);
        return -1;
    }

    private int take(int vertex, int before, int entry) {
        if (before == 0) {
            first[vertex] = entries[entry + NEXT];
        } else {
            entries[before + NEXT] = entries[entry + NEXT];
        }
        entries[entry + NEXT] = free;
        free = entry;
        return entries[entry + VALUE];
    }

    private void list(int vertex, int second, int third, int fourth, int value) {
        int entry = free;
        if (entry != 0) {
            free = entries[entry + NEXT];
        } else {
            if (end == entries.length) {
                entries = Arrays.copyOf(entries, 2 * end);
            }
            entry = end;
            end += FIELDS;
        }
        entries[entry + NEXT] = first[vertex];
        entries[entry + SECOND] = second;
        entries[entry + THIRD] = third;
        entries[entry + FOURTH] = fourth;
        entries[entry + VALUE] = value;
        first[vertex] = entry;
    }
}
