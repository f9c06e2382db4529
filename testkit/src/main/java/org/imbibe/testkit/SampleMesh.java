package org.imbibe.testkit;

import java.util.Arrays;
import java.util.Random;
import org.imbibe.api.Domain;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.mesh.builtin.DistortedBox;

/** Meshes of the unit square or cube, whose sides are named {@code xmin} to {@code zmax}. */
public enum SampleMesh {
    /** Rectangles or bricks. */
    BOX,
    /** Distorted quadrilaterals or hexahedra. */
    TENSOR,
    /** Distorted triangles or tetrahedra. */
    SIMPLEX,
    /** Distorted quadrilaterals and triangles, in 2D only. */
    MIXED;

    /**
     * Makes a conforming mesh.
     *
     * @param dimension 2 or 3
     * @param cells along each axis, before any are cut into simplices
     * @return the mesh
     */
    public MeshSource of(int dimension, int cells) {
        double[] size = new double[dimension];
        int[] counts = new int[dimension];
        Arrays.fill(size, 1);
        Arrays.fill(counts, cells);
        return this == BOX
                ? Box.of(size, counts)
                : DistortedBox.of(DistortedBox.Kind.valueOf(name()), size, counts, 0.15);
    }

    /**
     * Makes a mesh with hanging faces, the same at each call.
     *
     * @param dimension 2 or 3
     * @param cells along each axis, before refinement
     * @param rounds how many times a random fifth of the cells is refined
     * @return the mesh
     */
    public MeshSource refined(int dimension, int cells, int rounds) {
        return new RandomlyRefined(of(dimension, cells), rounds);
    }

    private record RandomlyRefined(MeshSource coarse, int rounds) implements MeshSource {
        @Override
        public Domain domain() {
            return coarse.domain();
        }

        @Override
        public long cells() {
            return coarse.cells();
        }

        @Override
        public Mesh build(int level, double thickness, Workers workers, Communicator communicator) {
            Random random = new Random(7);
            Mesh mesh = coarse.build(level, thickness, workers, communicator);
            for (int round = 0; round < rounds; round++) {
                int[] levels = new int[mesh.cells()];
                for (int cell = 0; cell < levels.length; cell++) {
                    levels[cell] = mesh.level(cell) + (cell == 0 || random.nextInt(5) == 0 ? 1 : 0);
                }
                mesh = mesh.adapt(levels, (first, count) -> false).mesh();
            }
            return mesh;
        }

        @Override
        public Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator) {
            return coarse.restore(leaves, thickness, workers, communicator);
        }
    }
}
