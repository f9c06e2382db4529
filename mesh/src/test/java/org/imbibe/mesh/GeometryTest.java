package org.imbibe.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.builtin.Box;
import org.junit.jupiter.api.Test;

class GeometryTest {
    @Test
    void aRefinedTetrahedronHasChildrenOfThreeShapesAtMost() {
        Mesh coarse = SampleMesh.TETRAHEDRA.build(0, Communicator.ALONE);
        boolean[] others = new boolean[coarse.cells()];
        Arrays.fill(others, 1, others.length, true);
        Mesh mesh = coarse.without(others)
                .mesh()
                .adapt(new int[] {4}, (first, count) -> true)
                .mesh();
        Set<List<Long>> shapes = new HashSet<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            List<Long> edges = new ArrayList<>();
            for (int pair = 0; pair < 16; pair++) {
                int from = 3 * mesh.vertex(cell, pair / 4);
                int to = 3 * mesh.vertex(cell, pair % 4);
                edges.add(Math.round(1e6 * MeshValidity.distance(mesh.coordinates(), from, mesh.coordinates(), to)));
            }
            Collections.sort(edges);
            shapes.add(edges);
        }
        assertThat(mesh.cells()).isEqualTo(4096);
        assertThat(shapes).hasSizeLessThanOrEqualTo(3);
    }

    @Test
    void theFacesOfEachSideOfADistortedBoxBalanceAtItsMiddle() {
        Mesh mesh = SampleMesh.HEXAHEDRA.build(0, Communicator.ALONE);
        Faces faces = mesh.faces();
        double[] moment = new double[3];
        for (int at = 0; at < 3 * faces.count(); at++) {
            if (mesh.onBoundary(at / 3, mesh.boundaryNames().indexOf("zmax"))) {
                moment[at % 3] += faces.areas()[at / 3] * faces.centres()[at];
            }
        }
        assertThat(moment).containsExactly(new double[] {2, 1, 2}, within(1e-14));
    }

    @Test
    void aSmallCellFarFromZeroHoldsItsCorners() {
        Mesh mesh = Box.of(new double[] {5e5, 6.7e6}, new double[] {0.3, 0.7}, new int[] {7, 3})
                .build(3, 1, Workers.SERIAL, Communicator.ALONE);
        assertThat(mesh.locate(5e5 + 0.3, Math.nextUp(6.7e6 + 0.7), 0, new double[3]))
                .isEqualTo(mesh.cells() - 1);
        assertThat(mesh.locate(5e5 + 0.3, 6.7e6 + 0.70001, 0, new double[3])).isEqualTo(-1);
    }

    @Test
    void workSplitInAnyWayGivesTheSameMesh() {
        Workers backwards = new Workers() {
            @Override
            public int count() {
                return 3;
            }

            @Override
            public void split(int size, int grain, Range body) {
                for (int worker = 2; worker >= 0; worker--) {
                    body.run(size * worker / 3, size * (worker + 1) / 3, worker);
                }
            }
        };
        for (SampleMesh sample : List.of(SampleMesh.RECTANGLES, SampleMesh.MIXED, SampleMesh.HEXAHEDRA)) {
            Mesh whole = sample.build(sample == SampleMesh.HEXAHEDRA ? 3 : 4, Communicator.ALONE);
            whole = SampleMesh.stir(SampleMesh.perforate(whole, 1).mesh(), 1).mesh();
            Mesh split = sample.source().restore(whole.leaves(), 1, backwards, Communicator.ALONE);
            assertThat(split.centres()).isEqualTo(whole.centres());
            assertThat(split.cellVertices()).isEqualTo(whole.cellVertices());
            assertThat(split.faces().normals()).isEqualTo(whole.faces().normals());
            assertThat(split.faces().placements()).isEqualTo(whole.faces().placements());
            assertThat(split.faces().sides()).isEqualTo(whole.faces().sides());
        }
    }
}
