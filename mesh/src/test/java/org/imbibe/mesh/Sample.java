package org.imbibe.mesh;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;

/** Small meshes of every kind, each of volume 2, and ways to change them that depend on position alone. */
enum Sample {
    RECTANGLES(() -> Box.of(new double[] {2, 1}, new int[] {11, 7})),
    BRICKS(() -> Box.of(new double[] {2, 1, 1}, new int[] {3, 2, 2})),
    QUADRILATERALS(() -> Patchwork.of(Patchwork.Kind.TENSOR, new double[] {2, 1}, new int[] {4, 3}, 0.15)),
    TRIANGLES(() -> Patchwork.of(Patchwork.Kind.SIMPLEX, new double[] {2, 1}, new int[] {4, 3}, 0.15)),
    MIXED(() -> Patchwork.of(Patchwork.Kind.MIXED, new double[] {2, 1}, new int[] {5, 3}, 0.15)),
    HEXAHEDRA(() -> Patchwork.of(Patchwork.Kind.TENSOR, new double[] {2, 1, 1}, new int[] {3, 3, 2}, 0.15)),
    TETRAHEDRA(() -> Patchwork.of(Patchwork.Kind.SIMPLEX, new double[] {2, 1, 1}, new int[] {2, 2, 2}, 0.15));

    final Supplier<MeshSource> source;

    Sample(Supplier<MeshSource> source) {
        this.source = source;
    }

    Mesh build(int level, Communicator communicator) {
        return source.get().build(level, 1, Workers.SERIAL, communicator);
    }

    /** Refines about {@code few} in 1000 cells by one or two levels, and asks most of the rest to coarsen. */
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
