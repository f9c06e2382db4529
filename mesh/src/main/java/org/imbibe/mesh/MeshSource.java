package org.imbibe.mesh;

import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.Slot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;

/**
 * Makes the coarse mesh, each cell of which is the root of a tree. A plugin extends {@link
 * org.imbibe.mesh.source.UnstructuredSource}, which implements all of this from a list of cells.
 */
@Slot(key = "mesh", description = "The coarse mesh.")
public interface MeshSource extends Domain.Source {
    /** Returns the number of coarse cells without building them, so that a mesh too large can be refused. */
    long cells();

    /** Returns how many cells one refinement makes of each. */
    default int children() {
        return 1 << domain().dimension();
    }

    /**
     * Lets a mesh whose connections depend on the pore volumes see them. The host builds from the result.
     *
     * @param pores the pore volume over the bulk volume, at the centre of a coarse cell
     */
    default MeshSource withPores(Field pores) {
        return this;
    }

    /**
     * Builds this process's part of the mesh. All processes call this together.
     *
     * @param level how many times every tree is refined
     * @param thickness the depth of a 2D model, in metres
     */
    Mesh build(int level, double thickness, Workers workers, Communicator communicator);

    /** Builds the mesh whose cells on this process are the given {@link Mesh#leaves}, in their order. */
    Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator);
}
