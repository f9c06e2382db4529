package org.imbibe.mesh;

import java.util.Locale;
import org.imbibe.api.Domain;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;

/** What all sources share once they have a coarse mesh. */
abstract class ForestSource implements MeshSource {
    abstract CoarseMesh coarse();

    @Override
    public Domain domain() {
        return coarse();
    }

    @Override
    public long cells() {
        return coarse().trees();
    }

    @Override
    public Mesh build(int level, double thickness, Workers workers, Communicator communicator) {
        CoarseMesh coarse = coarse();
        if (level < 0 || level > Mesh.DEEPEST_LEVEL) {
            throw new InputException("mesh.level", "expected 0 to " + Mesh.DEEPEST_LEVEL + " levels, not " + level);
        }
        double total = Math.scalb((double) coarse.trees(), coarse.dimension() * level);
        if (total > (double) Mesh.MOST_CELLS * communicator.size()) {
            throw new InputException(
                    level == 0 ? "mesh.cells" : "mesh.level",
                    String.format(
                            Locale.ROOT,
                            "the mesh would have %.3g cells, and one process holds at most %,d;"
                                    + " lower mesh.level or mesh.cells, or run on more processes",
                            total,
                            Mesh.MOST_CELLS));
        }
        long family = level == 0 ? 1 : 1 << coarse.dimension();
        long families = (long) total / family;
        long from = family * Partition.evenCut(families, communicator.rank(), communicator.size());
        long to = family * Partition.evenCut(families, communicator.rank() + 1, communicator.size());
        Leaves leaves = Leaves.uniform(coarse.dimension(), level, from, to);
        return new ForestMesh(new Forest(coarse, leaves, communicator), thickness, workers);
    }

    @Override
    public Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator) {
        return new ForestMesh(
                new Forest(coarse(), Leaves.read(leaves, coarse(), communicator), communicator), thickness, workers);
    }
}
