package org.imbibe.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.builtin.Core;
import org.junit.jupiter.api.Test;

class CoreTest {
    private static final double AREA = Math.PI * 0.02 * 0.02;

    private final MeshSource core = Core.of(0.1, 0.04, 5);

    @Test
    void refinementAndCoarseningKeepOneRowWithTheCylindersArea() {
        Mesh mesh = core.build(2, 1, Workers.SERIAL, Communicator.ALONE);
        assertThat(mesh.cells()).isEqualTo(20);
        int finest = 0;
        for (int seed = 0; seed < 8; seed++) {
            mesh = SampleMesh.stir(mesh, seed).mesh();
            MeshValidity.check(mesh);
            MeshValidity.checkBalance(mesh);
            assertThat(mesh.faces().interior()).isEqualTo(mesh.cells() - 1);
            assertThat(Arrays.stream(mesh.faces().areas(), 0, mesh.cells() - 1).toArray())
                    .containsOnly(new double[] {AREA}, within(1e-16));
            assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(0.1 * AREA, within(1e-16));
            finest = Math.max(
                    finest,
                    IntStream.range(0, mesh.cells()).map(mesh::level).max().orElseThrow());
        }
        assertThat(finest).isGreaterThan(2);
        assertThat(core.restore(mesh.leaves(), 1, Workers.SERIAL, Communicator.ALONE)
                        .volumes())
                .isEqualTo(mesh.volumes());
    }
}
