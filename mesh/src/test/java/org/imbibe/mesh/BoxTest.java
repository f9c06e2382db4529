package org.imbibe.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.builtin.Box;
import org.junit.jupiter.api.Test;

class BoxTest {
    private static final MeshSource SQUARE = Box.of(new double[] {1, 1}, new int[] {2, 2});

    @Test
    void aBoxHasEachOfItsCellsOnceAndItsSixSides() {
        MeshSource box = Box.of(new double[] {-1, 2, 3}, new double[] {13, 14, 15}, new int[] {13, 7, 5});
        Mesh mesh = box.build(0, 9, Workers.SERIAL, Communicator.ALONE);
        assertThat(IntStream.range(0, mesh.cells())
                        .map(cell -> (int) (mesh.centre(cell, 0) + 1)
                                + 13 * (int) ((mesh.centre(cell, 1) - 2) / 2)
                                + 91 * (int) ((mesh.centre(cell, 2) - 3) / 3))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, 455).toArray());
        assertThat(mesh.volumes()).containsOnly(6);
        assertThat(mesh.diameter(0)).isCloseTo(Math.sqrt(14), within(1e-14));
        assertThat(mesh.vertices()).isEqualTo(14 * 8 * 6);
        assertThat(GmshTest.areas(SampleMesh.stir(mesh, 1).mesh()))
                .containsExactly(new double[] {210, 210, 195, 195, 182, 182}, within(1e-11));
    }

    @Test
    void facesLeftBareAreOnNoNamedBoundary() {
        Mesh mesh = SQUARE.build(0, 2, Workers.SERIAL, Communicator.ALONE)
                .without(new boolean[] {true, false, false, false})
                .mesh();
        assertThat(mesh.faces().count() - mesh.faces().interior()).isEqualTo(8);
        assertThat(GmshTest.areas(mesh)).containsExactly(1, 2, 1, 2);
        assertThat(mesh.locate(0.25, 0.25, 0, new double[3])).isEqualTo(-1);
    }

    @Test
    void balanceRefinesNoMoreThanItMust() {
        Mesh mesh = Box.of(new double[] {4, 1}, new int[] {4, 1}).build(0, 1, Workers.SERIAL, Communicator.ALONE);
        mesh = mesh.adapt(new int[] {3, 0, 0, 0}, (first, count) -> true).mesh();
        assertThat(mesh.cells()).isEqualTo(64 + 8 + 2 + 1 + 1);
    }

    @Test
    void aPointCanBeRefinedToTheDeepestLevelAndNoFurther() {
        Mesh mesh = SQUARE.build(0, 1, Workers.SERIAL, Communicator.ALONE);
        for (int level = 1; level <= Mesh.DEEPEST_LEVEL; level++) {
            mesh = refineAtPoint(mesh, level);
        }
        Mesh deepest = SQUARE.restore(mesh.leaves(), 1, Workers.SERIAL, Communicator.ALONE);
        MeshValidity.check(deepest);
        assertThat(Arrays.stream(deepest.volumes()).min()).hasValue(Math.pow(0.25, 20));
        requireRefused("adapt.max-level", () -> refineAtPoint(deepest, Mesh.DEEPEST_LEVEL + 1));
    }

    @Test
    void savedLeavesKeepTheirMeaning() {
        long[] leaves = {100, 0, 101, 0x0800_0000_0000_0001L, 101, 0x1A00_0000_0000_0002L};
        Mesh mesh =
                Box.of(new double[] {16, 8}, new int[] {16, 8}).restore(leaves, 1, Workers.SERIAL, Communicator.ALONE);
        assertThat(mesh.centres()).containsExactly(12.5, 4.5, 0, 13.75, 4.25, 0, 13.625, 4.875, 0);
    }

    @Test
    void foreignLeavesAreRefused() {
        for (long[] leaves : new long[][] {{4, 0}, {0}, {1, 0, 0, 0}, {0, 0, 0, 1}, {0, 20}, {0, 1L << 61 | 1}}) {
            assertThatThrownBy(() -> SQUARE.restore(leaves, 1, Workers.SERIAL, Communicator.ALONE))
                    .isInstanceOf(InputException.class);
        }
    }

    @Test
    void limitsAreRefusedByKey() {
        requireRefused("cells", () -> Box.of(new double[] {1, 1}, new int[] {2_000_000, 2_000_000}));
        requireRefused("cells", () -> Box.of(new double[] {1, 1, 1}, new int[] {4, 4}));
        requireRefused("size", () -> Box.of(new double[] {1}, new int[] {4}));
        requireRefused("origin", () -> Box.of(new double[] {1e15, 0}, new double[] {1, 1}, new int[] {4, 4}));
        requireRefused("mesh.level", () -> SQUARE.build(15, 1, Workers.SERIAL, Communicator.ALONE));
        requireRefused("mesh.level", () -> SQUARE.build(64, 1, Workers.SERIAL, Communicator.ALONE));
        Mesh mesh = SQUARE.build(0, 1, Workers.SERIAL, Communicator.ALONE);
        assertThatThrownBy(() -> mesh.adapt(new int[] {18, 0, 0, 0}, (first, count) -> true))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("adapt.max-level");
    }

    private static Mesh refineAtPoint(Mesh mesh, int level) {
        int[] levels = IntStream.range(0, mesh.cells()).map(mesh::level).toArray();
        levels[mesh.locate(0.3, 0.7, 0, new double[3])] = level;
        return mesh.adapt(levels, (first, count) -> true).mesh();
    }

    private static void requireRefused(String key, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        InputException.class, fault -> assertThat(fault.key()).hasValue(key));
    }
}
