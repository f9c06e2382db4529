package org.imbibe.forms.exact;

import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.Field;
import org.imbibe.api.PerMesh;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ExactSolution;
import org.imbibe.physics.twophase.exact.ManufacturedCase;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PressureField;
import org.jspecify.annotations.Nullable;

/**
 * The sources under which {@code exact.pressure} and {@code exact.saturation} solve the model, for whatever laws are
 * selected. Its methods are for the thread that drives the run.
 */
@PerMesh
public final class ManufacturedSolution {
    private static final int TABLES_KEPT = 3;

    private final @Nullable ExactSolution exact;
    private final Mesh mesh;
    private final ManufacturedResidual[] residuals;
    private final ArrayDeque<ManufacturedSources> tables = new ArrayDeque<>();

    /** Refuses a solution that cannot be differentiated. */
    @Inject
    public ManufacturedSolution(ManufacturedCase given, MaterialLaws materials, Fluids fluids) {
        exact = given.solution();
        Field[][] rockSlopes = given.rockSlopes().toArray(Field[][]::new);
        mesh = materials.medium().mesh();
        residuals = new ManufacturedResidual[exact == null ? 0 : mesh.workers().count()];
        Arrays.setAll(
                residuals,
                worker -> new ManufacturedResidual(
                        materials.medium(),
                        materials,
                        fluids,
                        solution().pressure(),
                        solution().saturation(),
                        rockSlopes));
    }

    /** Returns whether the case has a manufactured solution. The methods that read it need one. */
    public boolean given() {
        return exact != null;
    }

    /** Returns a factor on the solvers' tolerance. Under a manufactured solution, the errors must not be theirs. */
    public double strictness() {
        return exact == null ? 1 : 1e-4;
    }

    /** Returns the solution itself. */
    public ExactSolution solution() {
        return Objects.requireNonNull(exact, "the case has no manufactured solution");
    }

    /** Returns the sources at the points of cursors of the given exactness. The last few tables are kept. */
    public ManufacturedSources sources(double time, int exactness) {
        for (ManufacturedSources table : tables) {
            if (table.time == time && table.exactness == exactness) {
                return table;
            }
        }
        ManufacturedSources table = new ManufacturedSources(mesh, time, exactness);
        mesh.workers().split(mesh.cells(), 64, (from, to, worker) -> fill(table, from, to, residuals[worker]));
        if (tables.size() == TABLES_KEPT) {
            tables.removeLast();
        }
        tables.addFirst(table);
        return table;
    }

    /** Returns the interpolant of the exact pressure, with the exact velocity at the centres of cells. */
    public PressureField pressure(double time, int degree) {
        double[] velocity = new double[3 * mesh.cellsWithGhosts()];
        double[] x = new double[3];
        for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
            System.arraycopy(mesh.centres(), 3 * cell, x, 0, 3);
            residuals[0].moveTo(cell);
            residuals[0].addVelocity(x, time, 1, velocity, 3 * cell);
        }
        return new PressureField(
                CellPolynomials.interpolate(mesh, degree, solution().pressure(), time), velocity);
    }

    private void fill(ManufacturedSources table, int from, int to, ManufacturedResidual residual) {
        CellValues cursor = new CellValues(mesh, 1, table.exactness);
        double[] x = new double[3];
        for (int cell = from; cell < to; cell++) {
            cursor.at(cell);
            residual.moveTo(cell);
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                residual.evaluate(x, table.time, table.values, table.place(cell, q));
                table.integrals[2 * cell] += cursor.weight(q) * table.wetting(cell, q);
                table.integrals[2 * cell + 1] += cursor.weight(q) * table.nonwetting(cell, q);
            }
        }
    }
}
