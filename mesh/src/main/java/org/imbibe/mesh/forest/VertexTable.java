package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * The vertices of a {@link ElementHierarchy}. A midpoint is known by two ends: those of its edge, or of the diagonal of its face
 * that has the newest corner. It is listed at the newer end, where only a few others are, so no hashing is needed.
 */
final class VertexTable {
    private static final int PAGE_BITS = 8;

    // The fields of a vertex in links.
    private static final int FIRST_MIDPOINT = 0;
    private static final int NEXT_MIDPOINT = 1;
    private static final int OLDER_END = 2;

    private final CoarseMesh coarse;

    /** One more than the number here of each coarse vertex, in pages that are made when first touched. */
    private final int[][] pages;

    private double[] positions;
    private int[] links;
    private int count;

    VertexTable(CoarseMesh coarse, int capacity) {
        this.coarse = coarse;
        pages = new int[(coarse.vertices() >> PAGE_BITS) + 1][];
        positions = new double[3 * capacity];
        links = new int[3 * capacity];
    }

    /** Returns a copy to which more midpoints can be added. */
    VertexTable copy() {
        VertexTable copy = new VertexTable(coarse, count);
        System.arraycopy(positions, 0, copy.positions, 0, 3 * count);
        System.arraycopy(links, 0, copy.links, 0, 3 * count);
        copy.count = count;
        return copy;
    }

    int count() {
        return count;
    }

    /** Returns x, y and z of each vertex. */
    double[] positions() {
        return positions;
    }

    /** Finds or makes a vertex of the coarse mesh. */
    int root(int coarseVertex) {
        int[] page = pages[coarseVertex >> PAGE_BITS];
        if (page == null) {
            page = new int[1 << PAGE_BITS];
            pages[coarseVertex >> PAGE_BITS] = page;
        }
        int slot = coarseVertex & (1 << PAGE_BITS) - 1;
        if (page[slot] == 0) {
            int vertex = add();
            coarse.position(coarseVertex, positions, 3 * vertex);
            page[slot] = vertex + 1;
        }
        return page[slot] - 1;
    }

    /** Finds or makes the lattice of the cell whose corners begin at {@code at}. */
    void lattice(ReferenceCell cell, int[] corners, int at, int[] into, int to) {
        for (int point = 0; point < cell.spans.length; point++) {
            int[] span = cell.spanCorners[point];
            if (span.length == 1) {
                into[to + point] = corners[at + span[0]];
            } else if (span.length == cell.corners) {
                into[to + point] = addMean(span, corners, at);
            } else {
                into[to + point] = midpoint(span, corners, at, true);
            }
        }
    }

    /** Returns the vertex at a corner or in the middle of an edge or a quadrilateral face, or -1 if there is none. */
    int find(int[] span, int[] corners, int at) {
        return span.length == 1 ? corners[at + span[0]] : midpoint(span, corners, at, false);
    }

    private int midpoint(int[] span, int[] corners, int at, boolean make) {
        int a = corners[at + span[0]];
        int b = corners[at + span[span.length - 1]];
        int newer = Math.max(a, b);
        int older = Math.min(a, b);
        if (span.length == 4) {
            int c = corners[at + span[1]];
            int d = corners[at + span[2]];
            older = Math.max(c, d) > newer ? Math.min(c, d) : older;
            newer = Math.max(newer, Math.max(c, d));
        }
        int vertex = links[3 * newer + FIRST_MIDPOINT];
        while (vertex >= 0 && links[3 * vertex + OLDER_END] != older) {
            vertex = links[3 * vertex + NEXT_MIDPOINT];
        }
        if (vertex < 0 && make) {
            vertex = addMean(span, corners, at);
            links[3 * vertex + OLDER_END] = older;
            links[3 * vertex + NEXT_MIDPOINT] = links[3 * newer + FIRST_MIDPOINT];
            links[3 * newer + FIRST_MIDPOINT] = vertex;
        }
        return vertex;
    }

    /** Opposite corners are added first, so that the rounding is the same from whichever cell a face is seen. */
    private int addMean(int[] span, int[] corners, int at) {
        int vertex = add();
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 0; i < span.length / 2; i++) {
            int a = 3 * corners[at + span[i]];
            int b = 3 * corners[at + span[span.length - 1 - i]];
            x += positions[a] + positions[b];
            y += positions[a + 1] + positions[b + 1];
            z += positions[a + 2] + positions[b + 2];
        }
        double share = 1.0 / span.length;
        positions[3 * vertex] = x * share;
        positions[3 * vertex + 1] = y * share;
        positions[3 * vertex + 2] = z * share;
        return vertex;
    }

    private int add() {
        if (3 * count == links.length) {
            int capacity = 3 * (count + count / 2 + 32);
            positions = Arrays.copyOf(positions, capacity);
            links = Arrays.copyOf(links, capacity);
        }
        links[3 * count + FIRST_MIDPOINT] = -1;
        return count++;
    }
}
