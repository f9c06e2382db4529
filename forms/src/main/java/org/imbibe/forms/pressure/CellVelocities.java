package org.imbibe.forms.pressure;

import java.util.function.IntToDoubleFunction;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Tensors;

/** Mean velocities of cells, and the size of a flow. */
public final class CellVelocities {
    private CellVelocities() {}

    /** Returns Σ flux · (face − centre) / volume in each cell and ghost, which is exact for a uniform flow. */
    public static double[] of(Mesh mesh, double[] flux, IntToDoubleFunction packing) {
        int[] start = mesh.faces().start();
        int[] sides = mesh.faces().sides();
        Faces faces = mesh.faces();
        double[] centres = mesh.centres();
        double[] velocity = new double[3 * mesh.cellsWithGhosts()];
        mesh.workers().split(mesh.cells(), 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double scale = 1 / (mesh.volumes()[cell] * packing.applyAsDouble(cell));
                for (int k = start[cell]; k < start[cell + 1]; k++) {
                    int face = sides[k] >> 1;
                    double leaving = ((sides[k] & 1) == 0 ? scale : -scale) * flux[face];
                    for (int axis = 0; axis < 3; axis++) {
                        velocity[3 * cell + axis] += leaving * (faces.centre(face, axis) - centres[3 * cell + axis]);
                    }
                }
            }
        });
        mesh.halo().share(velocity, 3);
        return velocity;
    }

    /** Returns about the Euclidean norm of the fluxes that go with some velocities. */
    static double throughput(Mesh mesh, double[] velocity) {
        int[] inner = mesh.faces().inner();
        double[] areas = mesh.faces().areas();
        Faces faces = mesh.faces();
        double[] sum = Loops.sums(mesh.workers(), areas.length, (from, to) -> {
            double squares = 0;
            for (int face = from; face < to; face++) {
                double flux = inner[face] < mesh.cells()
                        ? areas[face]
                                * Tensors.dot(velocity, 3 * inner[face], faces.directions(), faces.direction(face))
                        : 0;
                squares += flux * flux;
            }
            return new double[] {squares};
        });
        return Math.sqrt(mesh.halo().communicator().sum(sum[0]));
    }

    /** Returns the Euclidean norm of some fluxes. */
    static double norm(Mesh mesh, double[] flux) {
        int[] inner = mesh.faces().inner();
        int cells = mesh.cells();
        double[] sum = Loops.sums(mesh.workers(), flux.length, (from, to) -> {
            double squares = 0;
            for (int face = from; face < to; face++) {
                squares += inner[face] < cells ? flux[face] * flux[face] : 0;
            }
            return new double[] {squares};
        });
        return Math.sqrt(mesh.halo().communicator().sum(sum[0]));
    }
}
