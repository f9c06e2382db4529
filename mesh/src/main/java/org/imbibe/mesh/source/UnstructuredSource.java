package org.imbibe.mesh.source;

import java.util.Objects;
import org.imbibe.api.Domain;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.jspecify.annotations.Nullable;

/**
 * A mesh plugin that lists its cells. Every process makes the same list. Imbibe checks and orders the cells, finds
 * their faces, refines them and deals them out.
 */
public abstract class UnstructuredSource implements MeshSource {
    private @Nullable MeshSource built;

    /**
     * Lists the mesh, once the parameters are set. The same parameters must give the same list, since a checkpoint
     * stores no coarse cells.
     *
     * @throws org.imbibe.api.InputException if the parameters make no sense together
     */
    protected abstract MeshBuilder describe();

    @Override
    public final void prepare() {
        built = describe().build();
    }

    @Override
    public final Domain domain() {
        return built().domain();
    }

    @Override
    public final long cells() {
        return built().cells();
    }

    @Override
    public final Mesh build(int level, double thickness, Workers workers, Communicator communicator) {
        return built().build(level, thickness, workers, communicator);
    }

    @Override
    public final Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator) {
        return built().restore(leaves, thickness, workers, communicator);
    }

    private MeshSource built() {
        return Objects.requireNonNull(built, "the mesh is not prepared");
    }
}
