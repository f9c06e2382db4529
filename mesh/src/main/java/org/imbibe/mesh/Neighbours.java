package org.imbibe.mesh;

/** For each face of each element of a hierarchy, the element of the same level across it. */
final class Neighbours {
    /** The most faces that an element has. */
    final int stride;

    /** Eight times the element across, plus its face; or -1. */
    private final int[] across;

    Neighbours(Hierarchy hierarchy) {
        stride = ReferenceCell.of(hierarchy.coarse.largestShape()).faces;
        across = new int[stride * hierarchy.elements];
        FaceMatcher matcher = new FaceMatcher(hierarchy.vertices.count());
        for (int element = 0; element < hierarchy.elements; element++) {
            int[][] faces = hierarchy.reference(element).faceCorners;
            for (int face = 0; face < faces.length; face++) {
                int side = element << 3 | face;
                int other = matcher.match(faces[face], hierarchy.corners, hierarchy.stride * element, side);
                across[stride * element + face] = other;
                if (other >= 0) {
                    across[stride * (other >> 3) + (other & 7)] = side;
                }
            }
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
}
