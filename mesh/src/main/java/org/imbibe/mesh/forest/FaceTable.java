package org.imbibe.mesh.forest;

import java.util.List;
import org.imbibe.mesh.Faces;

/**
 * The faces, as arrays.
 *
 * @param rootFaces for each boundary face, the face of its tree's root in which it lies, or -1
 * @param multipliers those of the contacts, which are the last interior faces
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
        byte[] rootFaces,
        double[] multipliers)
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

    @Override
    public boolean conforming(int face) {
        return face >= interior || face < interior - multipliers.length;
    }

    @Override
    public double multiplier(int face) {
        return conforming(face) ? 1 : multipliers[face - interior + multipliers.length];
    }
}
