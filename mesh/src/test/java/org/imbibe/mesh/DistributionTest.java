package org.imbibe.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.mesh.MeshValidity.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.mesh.source.MeshBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DistributionTest {
    private static final int STEPS = 5;

    @ParameterizedTest
    @EnumSource
    void everyRankHoldsItsStretchOfTheSerialMesh(SampleMesh sample) throws Exception {
        List<Mesh> serial = history(sample, Communicator.ALONE);
        for (int size : new int[] {2, 7}) {
            MeshRanks.run(size, ranks -> {
                List<Mesh> parts = history(sample, ranks);
                for (int step = 0; step < STEPS; step++) {
                    compare(parts.get(step), serial.get(step));
                }
                MeshValidity.check(parts.get(STEPS - 1));
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void savedLeavesRestoreOnAnyRanksAndAreDealtOutEvenly(SampleMesh sample) throws Exception {
        Mesh whole = history(sample, Communicator.ALONE).get(2);
        long[] leaves = whole.leaves();
        int[] cuts = {0, 0, 3, whole.cells() - 11, whole.cells() - 11, whole.cells()};
        MeshRanks.run(5, ranks -> {
            long[] own = Arrays.copyOfRange(leaves, 2 * cuts[ranks.rank()], 2 * cuts[ranks.rank() + 1]);
            Mesh part = sample.source().restore(own, 1, Workers.SERIAL, ranks);
            compare(part, whole);
            Mesh.Migration migration = part.rebalance();
            Mesh even = migration.mesh();
            compare(even, whole);
            assertThat(even.cells()).isCloseTo(whole.cells() / 5, within(8));
            assertThat(migration.move(part.centres(), 3)).isEqualTo(even.centres());
            assertThat(even.rebalance().mesh()).isSameAs(even);
        });
    }

    /** Each cell of a column is in contact with the one that is furthest from it, and shares no vertex with it. */
    @Test
    void bothRanksAtAContactSeeIt() throws Exception {
        MeshBuilder builder = MeshBuilder.grid(1, 1, 12);
        for (int k = 0; k < 12; k++) {
            int top = -2 * k;
            builder.gridCell(
                    k,
                    IntStream.range(0, 8)
                            .map(c -> builder.vertex(c & 1, c >> 1 & 1, top - (c >> 2)))
                            .toArray());
        }
        for (int k = 0; k < 6; k++) {
            builder.contact(k, 5, 11 - k, new double[] {0, 0, -2 * k - 1, 1, 0, -2 * k - 1, 0, 1, -2 * k - 1}, k + 1);
        }
        MeshSource source = builder.build();
        MeshRanks.run(5, ranks -> {
            Mesh mesh = source.build(0, 1, Workers.SERIAL, ranks);
            Faces faces = mesh.faces();
            double[] indices = new double[mesh.cellsWithGhosts()];
            Arrays.setAll(indices, cell -> cell < mesh.cells() ? mesh.logicalIndex(cell) : -1);
            mesh.halo().share(indices);
            int sides = 0;
            for (int face = 0; face < faces.interior(); face++) {
                double inner = indices[faces.inner()[face]];
                double outer = indices[faces.outer()[face]];
                assertThat(inner + outer).isEqualTo(11);
                assertThat(faces.multiplier(face)).isEqualTo(Math.min(inner, outer) + 1);
                assertThat(faces.normals()[3 * face + 2]).isEqualTo(Math.signum(inner - outer));
                sides += Math.max(faces.inner()[face], faces.outer()[face]) < mesh.cells() ? 2 : 1;
            }
            assertThat(ranks.sum(sides)).isEqualTo(12);
        });
    }

    @Test
    void ranksWithoutCellsTakePart() throws Exception {
        MeshSource box = Box.of(new double[] {1, 1}, new int[] {2, 1});
        MeshRanks.run(4, ranks -> {
            Mesh mesh = box.build(0, 1, Workers.SERIAL, ranks);
            MeshValidity.check(mesh);
            assertThat(ranks.sum(mesh.locate(0.2, 0.2, 0, new double[3]) + 1)).isEqualTo(1);
            int[] level = new int[mesh.cells()];
            Arrays.fill(level, 2);
            mesh = mesh.adapt(level, (first, count) -> true).mesh().rebalance().mesh();
            assertThat(mesh.cells()).isEqualTo(8);
            for (int round = 0; round < 2; round++) {
                mesh = mesh.adapt(new int[8], (first, count) -> true)
                        .mesh()
                        .rebalance()
                        .mesh();
            }
            assertThat(ranks.sum(mesh.cells())).isEqualTo(2);
        });
    }

    @Test
    void aRankOfABoxHoldsOneLayerOfGhosts() throws Exception {
        MeshSource box = Box.of(new double[] {1, 1, 1}, new int[] {16, 16, 16});
        MeshRanks.run(
                8,
                ranks -> assertThat(box.build(0, 1, Workers.SERIAL, ranks).cellsWithGhosts())
                        .isEqualTo(9 * 9 * 9));
    }

    @Test
    void leavesInTheWrongOrderOfRanksAreRefusedByAll() throws Exception {
        MeshSource box = Box.of(new double[] {1, 1}, new int[] {2, 1});
        MeshRanks.run(
                2,
                ranks -> assertThatThrownBy(() ->
                                box.restore(new long[] {1L - ranks.rank(), 0}, 1, Workers.SERIAL, ranks))
                        .isInstanceOf(InputException.class));
    }

    private static List<Mesh> history(SampleMesh sample, Communicator communicator) {
        List<Mesh> meshes = new ArrayList<>(List.of(sample.build(1, communicator)));
        for (int step = 1; step < STEPS; step++) {
            Mesh last = meshes.get(step - 1);
            Mesh.Change change = step == 2 ? SampleMesh.perforate(last, step) : SampleMesh.stir(last, step);
            meshes.add(change.mesh().rebalance().mesh());
        }
        return meshes;
    }

    private static void compare(Mesh part, Mesh whole) {
        int[] global = globalCells(part);
        require(part.halo().communicator().sum(part.cells()) == whole.cells(), "the ranks have all cells");
        for (int cell = 0; cell < global.length; cell++) {
            require(
                    MeshValidity.distance(part.centres(), 3 * cell, whole.centres(), 3 * global[cell]) == 0,
                    "same centre");
            require(part.volume(cell) == whole.volume(global[cell]), "same volume");
        }
        compareFaces(part, whole, global);
        compareNodes(part, whole, global, 1);
        compareNodes(part, whole, global, 2);
    }

    private static int[] globalCells(Mesh part) {
        Communicator ranks = part.halo().communicator();
        double[] counts = new double[ranks.size()];
        counts[ranks.rank()] = part.cells();
        ranks.sum(counts);
        double first = Arrays.stream(counts, 0, ranks.rank()).sum();
        double[] global = new double[part.cellsWithGhosts()];
        Arrays.setAll(global, cell -> first + cell);
        part.halo().share(global);
        return Arrays.stream(global).mapToInt(cell -> (int) cell).toArray();
    }

    private static void compareFaces(Mesh part, Mesh whole, int[] global) {
        Faces own = part.faces();
        Faces all = whole.faces();
        for (int cell = 0; cell < part.cells(); cell++) {
            int shift = all.start()[global[cell]] - own.start()[cell];
            require(all.start()[global[cell] + 1] - own.start()[cell + 1] == shift, "as many sides");
            for (int at = own.start()[cell]; at < own.start()[cell + 1]; at++) {
                int face = own.sides()[at] / 2;
                int twin = all.sides()[at + shift] / 2;
                int outer = own.outer()[face];
                require(global[own.inner()[face]] == all.inner()[twin], "same inner cell");
                require((outer < 0 ? -1 : global[outer]) == all.outer()[twin], "same outer cell");
                require(
                        MeshValidity.distance(own.centres(), 3 * face, all.centres(), 3 * twin) == 0,
                        "same face centre");
                require(part.onBoundary(face, 0) == whole.onBoundary(twin, 0), "same boundary");
            }
        }
    }

    /** Owners give their nodes the serial mesh's random values, which every held cell must then see. */
    private static void compareNodes(Mesh part, Mesh whole, int[] global, int degree) {
        Nodes own = part.nodes(degree);
        Nodes all = whole.nodes(degree);
        require(part.halo().communicator().sum(own.halo().owned()) == all.free(), "each free node has one owner");
        double[] expected =
                MeshValidity.constrained(all, new Random(1).doubles(all.free()).toArray());
        double[] free = new double[own.free()];
        int[] twin = new int[own.count()];
        BitSet owned = new BitSet();
        for (int at = 0; at < own.ofCells().length; at++) {
            int node = own.ofCells()[at];
            if (node >= 0) {
                twin[node] = all.ofCells()[all.stride() * global[at / all.stride()] + at % all.stride()];
                require(node < own.free() == twin[node] < all.free(), "the same nodes hang");
            }
            if (node >= 0 && node < own.halo().owned()) {
                free[node] = expected[twin[node]];
                owned.set(twin[node]);
            }
        }
        own.halo().share(free);
        double[] values = MeshValidity.constrained(own, free);
        for (int node : own.ofCells()) {
            require(node < 0 || Math.abs(values[node] - expected[twin[node]]) < 1e-14, "same values");
        }
        requireSupportHeld(all, owned, global);
    }

    private static void requireSupportHeld(Nodes all, BitSet owned, int[] global) {
        BitSet held = new BitSet();
        Arrays.stream(global).forEach(held::set);
        BitSet depends = (BitSet) owned.clone();
        for (int i = 0; i < all.count() - all.free(); i++) {
            for (int at = all.parentStart()[i]; at < all.parentStart()[i + 1]; at++) {
                if (owned.get(all.parents()[at])) {
                    depends.set(all.free() + i);
                }
            }
        }
        for (int at = 0; at < all.ofCells().length; at++) {
            int node = all.ofCells()[at];
            require(node < 0 || !depends.get(node) || held.get(at / all.stride()), "an owned node's support is held");
        }
    }
}
