package org.imbibe.scheme.bounded.advection;

import jakarta.inject.Inject;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.imbibe.api.PerMesh;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** The geometry that transport reads, laid out in the order of each cell's sides. */
@PerMesh
public final class CellStencil {
    final int dimension;
    final int[] start;
    final int[] sides;

    /** The cell across each side, or -1. */
    final int[] neighbour;

    /** Where each cell's vectors begin in {@link #offset}. Bricks of one size whose sides lie alike share them. */
    final int[] offsetStart;

    /** The vector from a cell's centre to each side's. */
    final float[] offset;

    @Inject
    CellStencil(Mesh mesh) {
        Faces faces = mesh.faces();
        dimension = mesh.dimension();
        start = faces.start();
        sides = faces.sides();
        neighbour = new int[start[mesh.cells()]];
        mesh.workers().split(mesh.cells(), 4096, (from, to, worker) -> findNeighbours(faces, from, to));
        offsetStart = new int[mesh.cells()];
        BitSet leading = new BitSet();
        Map<Long, Integer> known = new HashMap<>();
        int used = 0;
        for (int cell = 0; cell < offsetStart.length; cell++) {
            long pattern = pattern(mesh, cell);
            Integer shared = pattern < 0 ? null : known.putIfAbsent(pattern, used);
            offsetStart[cell] = shared == null ? used : shared;
            if (shared == null) {
                leading.set(cell);
                used += dimension * (start[cell + 1] - start[cell]);
            }
        }
        offset = new float[used];
        leading.stream().forEach(cell -> measure(mesh, cell));
    }

    private void findNeighbours(Faces faces, int from, int to) {
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        for (int i = start[from]; i < start[to]; i++) {
            neighbour[i] = (sides[i] & 1) == 0 ? outer[sides[i] >> 1] : inner[sides[i] >> 1];
        }
    }

    /** Packs a brick's size and the placements of its sides, a byte for each, or returns -1 if they do not fit. */
    private long pattern(Mesh mesh, int cell) {
        if (!mesh.cartesian()
                || start[cell + 1] - start[cell] > 6
                || mesh.faces().placementCount() > 255) {
            return -1;
        }
        short[] placements = mesh.faces().placements();
        long pattern = mesh.congruenceClass(cell);
        for (int i = start[cell], shift = 8; i < start[cell + 1]; i++, shift += 8) {
            pattern |= (placements[sides[i]] + 1L) << shift;
        }
        return pattern;
    }

    /** A brick's vectors come from its edges, so that they do not depend on which brick stands for the rest. */
    private void measure(Mesh mesh, int cell) {
        Faces faces = mesh.faces();
        for (int i = start[cell], at = offsetStart[cell]; i < start[cell + 1]; i++) {
            double[] corners = faces.placement(faces.placements()[sides[i]]).corners();
            for (int axis = 0; axis < dimension; axis++) {
                offset[at++] = (float)
                        (mesh.cartesian()
                                ? (corners[axis] + corners[corners.length - 3 + axis] - 1)
                                        / 2
                                        * mesh.edge(mesh.congruenceClass(cell), axis)
                                : faces.centre(sides[i] >> 1, axis) - mesh.centres()[3 * cell + axis]);
            }
        }
    }
}
