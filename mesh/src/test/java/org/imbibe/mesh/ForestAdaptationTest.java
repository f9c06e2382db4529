package org.imbibe.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForestAdaptationTest {
    @ParameterizedTest
    @EnumSource
    void randomAdaptationKeepsTheMeshValid(SampleMesh sample) {
        Mesh mesh = sample.build(0, Communicator.ALONE);
        Mesh coarse = mesh;
        for (int seed = 0; seed < 5; seed++) {
            Mesh.Change change = SampleMesh.stir(mesh, seed);
            requireLineage(mesh, change);
            mesh = change.mesh();
            MeshValidity.check(mesh);
            MeshValidity.checkBalance(mesh);
            assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(2, within(1e-12));
            assertThat(moment(mesh)).isCloseTo(2, within(1e-12));
            assertThat(boundaryArea(mesh)).isCloseTo(boundaryArea(coarse), within(1e-11));
        }
        assertThat(mesh.vertices()).isGreaterThan(mesh.nodes(1).free());
    }

    @ParameterizedTest
    @EnumSource
    void aMeshWithHolesStaysValid(SampleMesh sample) {
        Mesh mesh = SampleMesh.stir(sample.build(1, Communicator.ALONE), 7).mesh();
        Mesh.Change change = SampleMesh.perforate(mesh, 8);
        requireLineage(mesh, change);
        mesh = change.mesh();
        double volume = Arrays.stream(mesh.volumes()).sum();
        double area = boundaryArea(mesh);
        assertThat(volume).isLessThan(1.95);
        for (int seed = 0; seed < 3; seed++) {
            MeshValidity.check(mesh);
            mesh = SampleMesh.stir(mesh, seed).mesh();
            MeshValidity.checkBalance(mesh);
            assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(volume, within(1e-12));
            assertThat(boundaryArea(mesh)).isCloseTo(area, withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void restoringGivesTheIdenticalNumbering(SampleMesh sample) {
        Mesh mesh = SampleMesh.stir(sample.build(1, Communicator.ALONE), 1).mesh();
        mesh = SampleMesh.stir(SampleMesh.perforate(mesh, 2).mesh(), 3).mesh();
        Mesh restored = sample.source().restore(mesh.leaves(), 1, Workers.SERIAL, Communicator.ALONE);
        assertThat(restored.coordinates()).isEqualTo(mesh.coordinates());
        assertThat(restored.cellVertices()).isEqualTo(mesh.cellVertices());
        assertThat(restored.nodes(2).ofCells()).isEqualTo(mesh.nodes(2).ofCells());
        assertThat(restored.faces().sides()).isEqualTo(mesh.faces().sides());
    }

    @ParameterizedTest
    @EnumSource
    void coarseningLeadsBackToTheCoarseMesh(SampleMesh sample) {
        Mesh coarse = sample.build(0, Communicator.ALONE);
        Mesh mesh = SampleMesh.stir(SampleMesh.stir(coarse, 1).mesh(), 2).mesh();
        assertThat(mesh.adapt(new int[mesh.cells()], (first, count) -> false).mesh())
                .isSameAs(mesh);
        for (int round = 0; round < 8; round++) {
            mesh = mesh.adapt(new int[mesh.cells()], (first, count) -> true).mesh();
        }
        assertThat(mesh.leaves()).isEqualTo(coarse.leaves());
    }

    @ParameterizedTest
    @EnumSource
    void everyPointIsFoundInItsCell(SampleMesh sample) {
        Mesh mesh = SampleMesh.stir(sample.build(1, Communicator.ALONE), 4).mesh();
        double[] reference = {0.1, 0.25, mesh.dimension() == 2 ? 0 : 0.4};
        double[] found = new double[3];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double[] point = MeshValidity.image(mesh, cell, reference);
            assertThat(mesh.locate(point[0], point[1], point[2], found)).isEqualTo(cell);
            assertThat(MeshValidity.distance(found, 0, reference, 0)).isLessThan(1e-10);
        }
        for (int vertex = 0; vertex < mesh.vertices(); vertex++) {
            double[] point = Arrays.copyOfRange(mesh.coordinates(), 3 * vertex, 3 * vertex + 3);
            int cell = mesh.locate(point[0], point[1], point[2], found);
            assertThat(MeshValidity.distance(MeshValidity.image(mesh, cell, found), 0, point, 0))
                    .isLessThan(1e-10);
        }
        assertThat(mesh.locate(2 + 1e-7, 0.5, 0.5, found)).isEqualTo(-1);
        assertThat(mesh.locate(Double.NaN, 0.5, 0.5, found)).isEqualTo(-1);
    }

    private static void requireLineage(Mesh old, Mesh.Change change) {
        Mesh fresh = change.mesh();
        for (int cell = 0; cell < fresh.cells(); cell++) {
            for (int member = 0; member < change.sources(cell); member++) {
                double[] small = {0.1, 0.25, old.dimension() == 2 ? 0 : 0.4};
                double[] large = small.clone();
                change.toLarger(cell, member, large);
                boolean merged = change.sources(cell) > 1;
                double[] before = MeshValidity.image(old, change.source(cell) + member, merged ? small : large);
                double[] after = MeshValidity.image(fresh, cell, merged ? large : small);
                MeshValidity.require(MeshValidity.distance(before, 0, after, 0) < 1e-12, "a point stays where it is");
            }
        }
    }

    /** Returns the integral of x. */
    private static double moment(Mesh mesh) {
        return IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> mesh.volume(cell) * mesh.centre(cell, 0))
                .sum();
    }

    private static double boundaryArea(Mesh mesh) {
        Faces faces = mesh.faces();
        return Arrays.stream(faces.areas(), faces.interior(), faces.count()).sum();
    }
}
