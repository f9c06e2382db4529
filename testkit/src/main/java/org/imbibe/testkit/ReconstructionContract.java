package org.imbibe.testkit;

import static org.imbibe.testkit.Trials.requireNear;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;

/** What a flux reconstruction must do, on rectangles and triangles with hanging faces. */
final class ReconstructionContract {
    private static final int EXACTNESS = 5;

    private ReconstructionContract() {}

    static void add(Checks<FluxReconstruction> checks) {
        checks.add("the total through each face is kept", reconstruction -> {
            Random random = new Random(1);
            check(reconstruction, () -> new double[] {random.nextGaussian(), random.nextGaussian(), 0}, false);
        });
        checks.add(
                "a uniform flux is kept", reconstruction -> check(reconstruction, () -> new double[] {2, -1, 0}, true));
    }

    private static void check(FluxReconstruction reconstruction, Supplier<double[]> vectors, boolean inCells) {
        for (SampleMesh kind : List.of(SampleMesh.BOX, SampleMesh.SIMPLEX)) {
            Mesh mesh = kind.refined(2, 2, 1).build(0, 1, Workers.SERIAL, Communicator.ALONE);
            PointField flux = new PointField(mesh, EXACTNESS);
            CellValues inside = new CellValues(mesh, 1, EXACTNESS);
            for (int cell = 0; cell < mesh.cells(); cell++) {
                inside.at(cell);
                for (int q = 0; q < inside.points(); q++) {
                    System.arraycopy(vectors.get(), 0, flux.vectors(), flux.place(cell, q), 3);
                }
            }
            SideValues side = new SideValues(mesh, 1, EXACTNESS);
            double[] totals = new double[mesh.faces().count()];
            for (int face = 0; face < totals.length; face++) {
                side.at(2 * face);
                for (int q = 0; q < side.points(); q++) {
                    flux.setNormal(face, q, PointField.alongNormal(side, q, vectors.get()));
                }
                totals[face] = flux.through(side);
            }
            double[] given = flux.vectors().clone();
            reconstruction.on(mesh, 1, EXACTNESS, false).project(flux);
            for (int face = 0; face < totals.length; face++) {
                side.at(2 * face);
                requireNear("the flux through face " + face, flux.through(side), totals[face], 1e-10);
            }
            for (int k = 0; inCells && k < given.length; k++) {
                requireNear("a component inside a cell", flux.vectors()[k], given[k], 1e-9);
            }
        }
    }
}
