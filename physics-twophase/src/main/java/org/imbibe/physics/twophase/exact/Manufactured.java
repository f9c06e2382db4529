package org.imbibe.physics.twophase.exact;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Exact;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Pressure;
import org.imbibe.physics.twophase.model.State;

/**
 * The sources under which {@code exact.pressure} and {@code exact.saturation} solve the model, for whatever laws are
 * selected. Its methods are for the thread that drives the run.
 */
public final class Manufactured {
    private static final int TABLES_KEPT = 3;

    private final Model model;
    private final Exact exact;
    private final Residual[] residuals;
    private final ArrayDeque<SourceTable> tables = new ArrayDeque<>();

    private Manufactured(Model model) {
        this.model = model;
        exact = Objects.requireNonNull(model.problem().keys().exact, "the case has no manufactured solution");
        residuals = new Residual[model.problem().workers().count()];
        Arrays.setAll(residuals, worker -> new Residual(model, exact));
    }

    /**
     * Returns the manufactured solution of a case that has one.
     *
     * @throws InputException if it cannot be differentiated
     */
    public static Manufactured of(Model model) {
        return model.derived(Manufactured.class, Manufactured::new);
    }

    /** Returns the sources at the points of cursors of the given exactness. The last few tables are kept. */
    public SourceTable sources(double time, int exactness) {
        for (SourceTable table : tables) {
            if (table.time == time && table.exactness == exactness) {
                return table;
            }
        }
        SourceTable table = new SourceTable(model.mesh(), time, exactness);
        model.problem()
                .workers()
                .split(model.mesh().cells(), 64, (from, to, worker) -> fill(table, from, to, residuals[worker]));
        if (tables.size() == TABLES_KEPT) {
            tables.removeLast();
        }
        tables.addFirst(table);
        return table;
    }

    /** Returns the interpolant of the exact state, without a predecessor, and with or without a saturation function. */
    public State state(double time, int pressureDegree, int saturationDegree, boolean keepFunction) {
        CellPolynomials s = CellPolynomials.interpolate(model.mesh(), saturationDegree, exact.saturation, time);
        return State.ofSaturation(model, time, s.means(), keepFunction ? s : null, pressure(time, pressureDegree));
    }

    /** Returns the interpolant of the exact pressure, with the exact velocity at the centres of cells. */
    public Pressure pressure(double time, int degree) {
        Mesh mesh = model.mesh();
        double[] velocity = new double[3 * mesh.cellsWithGhosts()];
        double[] x = new double[3];
        for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
            System.arraycopy(mesh.centres(), 3 * cell, x, 0, 3);
            residuals[0].moveTo(cell);
            residuals[0].addVelocity(x, time, 1, velocity, 3 * cell);
        }
        return new Pressure(CellPolynomials.interpolate(mesh, degree, exact.pressure, time), velocity);
    }

    private void fill(SourceTable table, int from, int to, Residual residual) {
        CellValues cursor = new CellValues(model.mesh(), 1, table.exactness);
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
