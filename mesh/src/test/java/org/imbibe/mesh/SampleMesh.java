package org.imbibe.mesh;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.mesh.builtin.DistortedBox;

/** Small meshes of every kind, each of volume 2, and ways to change them that depend on position alone. */
enum SampleMesh {
    RECTANGLES,
    BRICKS,
    QUADRILATERALS,
    TRIANGLES,
    MIXED,
    HEXAHEDRA,
    TETRAHEDRA;

    MeshSource source() {
        double[] flat = {2, 1};
        double[] solid = {2, 1, 1};
        return switch (this) {
            case RECTANGLES -> Box.of(flat, new int[] {11, 7});
            case BRICKS -> Box.of(solid, new int[] {3, 2, 2});
            case QUADRILATERALS -> DistortedBox.of(DistortedBox.Kind.TENSOR, flat, new int[] {4, 3}, 0.15);
            case TRIANGLES -> DistortedBox.of(DistortedBox.Kind.SIMPLEX, flat, new int[] {4, 3}, 0.15);
            case MIXED -> DistortedBox.of(DistortedBox.Kind.MIXED, flat, new int[] {5, 3}, 0.15);
            case HEXAHEDRA -> DistortedBox.of(DistortedBox.Kind.TENSOR, solid, new int[] {3, 3, 2}, 0.15);
            case TETRAHEDRA -> DistortedBox.of(DistortedBox.Kind.SIMPLEX, solid, new int[] {2, 2, 2}, 0.15);
        };
    }

    Mesh build(int level, Communicator communicator) {
        return source().build(level, 1, Workers.SERIAL, communicator);
    }

    /** Refines about six cells by one or two levels, and asks most of the rest to coarsen. */
    static Mesh.Change stir(Mesh mesh, long seed) {
        double few = 6 / mesh.halo().communicator().sum(mesh.cells());
        int[] level = new int[mesh.cells()];
        for (int cell = 0; cell < level.length; cell++) {
            double draw = draw(mesh, cell, seed);
            int wish = mesh.level(cell) + (draw < few / 4 ? 2 : draw < few ? 1 : draw < 0.03 ? 0 : -1);
            level[cell] = Math.min(wish, mesh.dimension() == 2 ? 6 : 4);
        }
        return mesh.adapt(level, (first, count) -> draw(mesh, first, ~seed) < 0.9);
    }

    /** Removes about one cell in five. */
    static Mesh.Change perforate(Mesh mesh, long seed) {
        boolean[] removed = new boolean[mesh.cells()];
        for (int cell = 0; cell < removed.length; cell++) {
            removed[cell] = draw(mesh, cell, seed) < 0.2 && mesh.centre(cell, 0) < 1.2;
        }
        return mesh.without(removed);
    }

    static double draw(Mesh mesh, int cell, long seed) {
        int place = Arrays.hashCode(Arrays.copyOfRange(mesh.centres(), 3 * cell, 3 * cell + 3));
        return new SplittableRandom(seed * 1_000_003 + place).nextDouble();
    }
}
