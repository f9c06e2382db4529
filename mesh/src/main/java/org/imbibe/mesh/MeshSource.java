package org.imbibe.mesh;

import org.imbibe.api.Slot;
import org.imbibe.api.engine.Physics;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;

/** Makes the coarse mesh, each cell of which is the root of a tree. */
@Slot(key = "mesh", description = "The coarse mesh.")
public interface MeshSource extends Physics.DomainSource {
    /** Returns the number of coarse cells without building them, so that a mesh too large can be refused. */
    long cells();

    /** Builds this process's part of the mesh, with every tree refined {@code level} times. */
    Mesh build(int level, double thickness, Workers workers, Communicator communicator);

    /** Builds the mesh whose cells on this process are the given {@link Mesh#leaves}, in their order. */
    Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator);
}
