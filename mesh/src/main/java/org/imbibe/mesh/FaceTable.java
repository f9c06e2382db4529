package org.imbibe.mesh;

import java.util.List;

/**
 * The faces, as arrays.
 *
 * @param rootFaces for each boundary face, the face of its tree's root in which it lies, or -1
 */
record FaceTable(
        int interior,
        int[] inner,
        int[] outer,
        double[] areas,
        double[] normals,
        double[] centres,
        int[] start,
        int[] sides,
        short[] placements,
        List<Faces.Placement> described,
        byte[] rootFaces)
        implements Faces {
    @Override
    public int count() {
        return inner.length;
    }

    @Override
    public int placementCount() {
        return described.size();
    }

    @Override
    public Placement placement(int number) {
        return described.get(number);
    }
}
