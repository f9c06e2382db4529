package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.geometry.FaceMatcher;
import org.imbibe.mesh.geometry.ReferenceCell;

/** For each face of each element of a hierarchy, the element of the same level across it. */
final class FaceNeighbours {
    /** The most faces that an element has. */
    final int stride;

    /** Eight times the element across, plus its face; or -1. */
    private final int[] across;

    /** Each thread pairs the faces within a stretch of the elements. Those left over are then paired across stretches. */
    FaceNeighbours(ElementHierarchy hierarchy, Workers workers) {
        stride = ReferenceCell.of(hierarchy.coarse.largestShape()).faces;
        across = new int[stride * hierarchy.elements];
        ThreadRanges stretches = new ThreadRanges(hierarchy.elements, workers);
        stretches.run((from, to, stretch) -> {
            Arrays.fill(across, stride * from, stride * to, -1);
            pair(hierarchy, from, to);
        });
        if (stretches.count() > 1) {
            pair(hierarchy, 0, hierarchy.elements);
        }
    }

    /** Returns the element across a face, or -1. */
    int element(int element, int face) {
        return across[stride * element + face] >> 3;
    }

    /** Returns which of its faces the element across shares. */
    int face(int element, int face) {
        return across[stride * element + face] & 7;
    }

    private void pair(ElementHierarchy hierarchy, int from, int to) {
        FaceMatcher matcher = new FaceMatcher(hierarchy.vertices.count(), false);
        for (int element = from; element < to; element++) {
            int[][] faces = hierarchy.reference(element).faceCorners;
            for (int face = 0; face < faces.length; face++) {
                int side = element << 3 | face;
                int other = across[stride * element + face] >= 0
                        ? -1
                        : matcher.match(
                                faces[face],
                                hierarchy.corners,
                                hierarchy.stride * element,
                                side,
                                hierarchy.level[element]);
                if (other >= 0) {
                    across[stride * element + face] = other;
                    across[stride * (other >> 3) + (other & 7)] = side;
                }
            }
        }
    }
}
