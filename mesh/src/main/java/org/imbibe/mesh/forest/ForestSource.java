package org.imbibe.mesh.forest;

import java.util.Locale;
import org.imbibe.api.Domain;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.coarse.CoarseMesh;

/** What all sources share once they have a coarse mesh. */
public abstract class ForestSource implements MeshSource {
    protected abstract CoarseMesh coarse();

    /** Returns the source of a coarse mesh that is made already. */
    public static MeshSource of(CoarseMesh coarse) {
        return new ForestSource() {
            @Override
            protected CoarseMesh coarse() {
                return coarse;
            }
        };
    }

    static void requireRefinable(CoarseMesh coarse, String key) {
        if (!coarse.regular()) {
            throw new InputException(
                    key,
                    "this mesh cannot be refined, since it has "
                            + (coarse.contacts().isEmpty()
                                    ? "cells that pinch out"
                                    : "faults, multipliers or connections across pinch-outs")
                            + "; run it with mesh.level = 0 and refinement = none, and without converge");
        }
    }

    @Override
    public Domain domain() {
        return coarse();
    }

    @Override
    public long cells() {
        return coarse().trees();
    }

    @Override
    public int children() {
        return coarse().reference().children;
    }

    @Override
    public Mesh build(int level, double thickness, Workers workers, Communicator communicator) {
        CoarseMesh coarse = coarse();
        if (level < 0 || level > Mesh.DEEPEST_LEVEL) {
            throw new InputException("mesh.level", "expected 0 to " + Mesh.DEEPEST_LEVEL + " levels, not " + level);
        }
        if (level > 0) {
            requireRefinable(coarse, "mesh.level");
        }
        int splitAxes = coarse.reference().splitAxes;
        double total = Math.scalb((double) coarse.trees(), splitAxes * level);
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
        long family = level == 0 ? 1 : 1 << splitAxes;
        long families = (long) total / family;
        long from = family * CurvePartition.evenCut(families, communicator.rank(), communicator.size());
        long to = family * CurvePartition.evenCut(families, communicator.rank() + 1, communicator.size());
        Leaves leaves = Leaves.uniform(splitAxes, level, from, to);
        return new ForestMesh(new Forest(coarse, leaves, communicator), thickness, workers);
    }

    @Override
    public Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator) {
        return new ForestMesh(
                new Forest(coarse(), Leaves.read(leaves, coarse(), communicator), communicator), thickness, workers);
    }
}
