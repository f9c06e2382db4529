package org.imbibe.discretization;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.PerMesh;
import org.imbibe.mesh.Mesh;

/** The diameters of the cells and ghosts of a mesh, which penalties are scaled by. */
@PerMesh
public final class CellSizes {
    private final double[] diameters;
    private final int[] inner;
    private final int[] outer;

    /** Measures the cells. */
    @Inject
    public CellSizes(Mesh mesh) {
        diameters = new double[mesh.cellsWithGhosts()];
        Arrays.setAll(diameters, mesh::diameter);
        inner = mesh.faces().inner();
        outer = mesh.faces().outer();
    }

    /** Returns h_T of each cell and ghost, not to be changed. */
    public double[] diameters() {
        return diameters;
    }

    /** Returns h_e, the smaller diameter of a face's cells. */
    public double ofFace(int face) {
        double size = diameters[inner[face]];
        return outer[face] < 0 || size < diameters[outer[face]] ? size : diameters[outer[face]];
    }
}
