package org.imbibe.scheme.bounded.advection;

import jakarta.inject.Inject;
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

    /** The vector from the cell's centre to each side's. */
    final float[] offset;

    @Inject
    CellStencil(Mesh mesh) {
        Faces faces = mesh.faces();
        dimension = mesh.dimension();
        start = faces.start();
        sides = faces.sides();
        neighbour = new int[start[mesh.cells()]];
        offset = new float[dimension * neighbour.length];
        mesh.workers().split(mesh.cells(), 4096, (from, to, worker) -> lay(mesh, from, to));
    }

    private void lay(Mesh mesh, int from, int to) {
        int[] inner = mesh.faces().inner();
        int[] outer = mesh.faces().outer();
        double[] faceCentres = mesh.faces().centres();
        double[] centres = mesh.centres();
        for (int cell = from; cell < to; cell++) {
            for (int i = start[cell]; i < start[cell + 1]; i++) {
                int face = sides[i] >> 1;
                neighbour[i] = (sides[i] & 1) == 0 ? outer[face] : inner[face];
                for (int axis = 0; axis < dimension; axis++) {
                    offset[dimension * i + axis] = (float) (faceCentres[3 * face + axis] - centres[3 * cell + axis]);
                }
            }
        }
    }
}
