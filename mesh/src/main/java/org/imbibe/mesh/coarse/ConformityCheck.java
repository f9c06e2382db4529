package org.imbibe.mesh.coarse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.mesh.geometry.FaceMatcher;
import org.imbibe.mesh.geometry.ReferenceCell;

/** Checks that coarse cells fit together at their faces. A side here is eight times a cell, plus its face. */
final class ConformityCheck {
    /** Added to a side in the matcher once its face has two cells. */
    private static final int JOINED = 1 << 30;

    private final CoarseMesh mesh;
    private final List<MeshElement> cells;
    private final ElementErrors errors;
    private final FaceMatcher matcher;
    private final BitSet outside = new BitSet();

    /** Where there may be faults, cells may share some vertices of a side and not the others. */
    ConformityCheck(CoarseMesh mesh, List<MeshElement> cells, boolean faults, ElementErrors errors) {
        this.mesh = mesh;
        this.cells = cells;
        this.errors = errors;
        matcher = new FaceMatcher(mesh.vertices(), !faults);
        int[] corners = new int[mesh.largestShape().vertices()];
        for (int cell = 0; cell < mesh.trees(); cell++) {
            mesh.corners(cell, corners);
            int[][] faces = ReferenceCell.of(mesh.shape(cell)).faceCorners;
            for (int face = 0; face < faces.length; face++) {
                int side = cell << 3 | face;
                int other = matcher.match(faces[face], corners, 0, side);
                if (other < 0) {
                    outside.set(side);
                } else {
                    requireFit(side, other);
                    outside.clear(other);
                    matcher.match(faces[face], corners, 0, JOINED | other);
                }
            }
        }
    }

    /** Returns the sides that have no neighbour. */
    IntStream outside() {
        return outside.stream();
    }

    /** Returns the side without a neighbour that has a facet's vertices, or -1. */
    int sideAt(MeshElement facet) {
        int[] face = new int[facet.vertices().length];
        Arrays.setAll(face, corner -> corner);
        int side = matcher.match(face, facet.vertices(), 0, JOINED);
        if (side >= 0) {
            matcher.match(face, facet.vertices(), 0, side);
        }
        return side < JOINED ? side : -1;
    }

    /** Returns the vertices of a side, in the order that makes its normal point outward. */
    int[] vertices(int side) {
        int[] corners = new int[mesh.largestShape().vertices()];
        mesh.corners(side >> 3, corners);
        int[] face = ReferenceCell.of(mesh.shape(side >> 3)).faceCorners[side & 7];
        int[] vertices = new int[face.length];
        Arrays.setAll(vertices, corner -> corners[face[corner]]);
        return vertices;
    }

    /** Cells with positive Jacobians lie on opposite sides of a face if they go round it in opposite senses. */
    private void requireFit(int side, int other) {
        if (other >= JOINED) {
            throw misfit(side, other - JOINED, "overlaps its neighbours: it is the third cell on a face of ");
        }
        int[] mine = round(vertices(side));
        int[] theirs = round(vertices(other));
        boolean opposed = false;
        boolean alike = false;
        for (int shift = 0; shift < mine.length; shift++) {
            boolean backward = mine.length > 2 || shift == 1;
            boolean forward = true;
            for (int i = 0; i < mine.length; i++) {
                backward &= mine[i] == theirs[Math.floorMod(shift - i, mine.length)];
                forward &= mine[i] == theirs[(shift + i) % mine.length];
            }
            opposed |= backward;
            alike |= forward;
        }
        if (!opposed) {
            throw misfit(side, other, alike ? "is inverted, or overlaps " : "shares only part of a face with ");
        }
    }

    private static int[] round(int[] face) {
        return face.length == 4 ? new int[] {face[0], face[1], face[3], face[2]} : face;
    }

    private InputException misfit(int side, int other, String complaint) {
        return errors.on(cells.get(side >> 3), complaint + errors.name(cells.get(other >> 3)));
    }
}
