package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * A function given by its Lagrange values in every cell and ghost, in the local order of {@link Nodes}. It needs no
 * numbering of unknowns, so it is how an enriched Galerkin function crosses mesh changes, checkpoints and outputs.
 */
public final class CellPolynomials {
    private static final int GRAIN = 4096;
    private static final double[] NONE = {};

    private final Mesh mesh;
    private final int degree;
    private final int stride;
    /** One that is linear in each cell is held by its means and slopes, in half the memory, until its values are asked for. */
    private volatile double @Nullable [] values;

    private double[] linearMeans = NONE;
    private double[] slopes = NONE;

    /** Wraps {@link #stride} values for each cell and ghost, without copying them. */
    public CellPolynomials(Mesh mesh, int degree, double[] values) {
        this.mesh = mesh;
        this.degree = degree;
        this.stride = stride(mesh, degree);
        this.values = values;
        if (values.length != stride * mesh.cellsWithGhosts()) {
            throw new IllegalArgumentException(
                    values.length + " values for " + mesh.cellsWithGhosts() + " cells of " + stride);
        }
    }

    private CellPolynomials(Mesh mesh, int degree, double[] means, double[] slopes) {
        this.mesh = mesh;
        this.degree = degree;
        this.stride = stride(mesh, degree);
        this.linearMeans = means;
        this.slopes = slopes;
    }

    /** Wraps a mean and x, y and z of a gradient for each cell and ghost, without copying them. With no gradients it is level. */
    public static CellPolynomials linear(Mesh mesh, double[] means, double[] gradients) {
        return new CellPolynomials(mesh, 1, means, gradients);
    }

    /** Returns how many values each cell of a mesh has room for. */
    public static int stride(Mesh mesh, int degree) {
        return ReferenceElement.largest(mesh, degree).size();
    }

    /** Makes the function that has one value in each cell and ghost. */
    public static CellPolynomials constant(Mesh mesh, int degree, double[] cellValues) {
        return new CellPolynomials(mesh, degree, Arrays.copyOf(cellValues, mesh.cellsWithGhosts()), NONE);
    }

    /** Makes the nodal interpolant of a field, plus in each cell the mean of the remainder. */
    public static CellPolynomials interpolate(Mesh mesh, int degree, Field field, double time) {
        if (field.cellwise() || (!field.dependsOn(0) && !field.dependsOn(1) && !field.dependsOn(2))) {
            double[] centres = mesh.centres();
            double[] means = new double[mesh.cellsWithGhosts()];
            Arrays.setAll(
                    means, cell -> field.at(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2], time));
            return new CellPolynomials(mesh, degree, means, NONE);
        }
        CellPolynomials function =
                new CellPolynomials(mesh, degree, new double[stride(mesh, degree) * mesh.cellsWithGhosts()]);
        mesh.workers().split(mesh.cellsWithGhosts(), 512, (from, to, worker) -> function.sample(field, time, from, to));
        return function;
    }

    private void sample(Field field, double time, int from, int to) {
        double[] values = values();
        CellValues cursor = new CellValues(mesh, degree, 2 * degree + 1);
        CellMapping map = new CellMapping(mesh);
        double[] reference = new double[3];
        double[] x = new double[3];
        for (int cell = from; cell < to; cell++) {
            cursor.at(cell);
            map.at(cell);
            int first = stride * cell;
            for (int i = 0; i < cursor.size(); i++) {
                cursor.element().node(i, reference);
                map.position(reference, x);
                values[first + i] = field.at(x[0], x[1], x[2], time);
            }
            double remainder = 0;
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                remainder += cursor.weight(q) * (field.at(x[0], x[1], x[2], time) - cursor.value(q, values, first));
            }
            for (int i = 0; i < cursor.size(); i++) {
                values[first + i] += remainder / mesh.volumes()[cell];
            }
        }
    }

    public Mesh mesh() {
        return mesh;
    }

    public int degree() {
        return degree;
    }

    /** Returns how many values each cell has room for. A cell with fewer nodes leaves the last ones unused. */
    public int stride() {
        return stride;
    }

    /** Returns the values themselves, not a copy. */
    public double[] values() {
        double[] known = values;
        return known != null ? known : expand();
    }

    /** Returns the same for reading once: a linear function then keeps its compact form. */
    public double[] valuesOnce() {
        double[] known = values;
        return known != null ? known : atNodes();
    }

    private synchronized double[] expand() {
        double[] nodal = valuesOnce();
        values = nodal;
        return nodal;
    }

    private double[] atNodes() {
        double[] nodal = new double[stride * linearMeans.length];
        double[] x = mesh.coordinates();
        double[] centres = mesh.centres();
        for (int cell = 0; cell < linearMeans.length; cell++) {
            Arrays.fill(nodal, stride * cell, stride * (cell + 1), linearMeans[cell]);
            for (int i = 0, count = slopes.length == 0 ? 0 : mesh.shape(cell).vertices(); i < count; i++) {
                int vertex = mesh.vertex(cell, i);
                double rise = 0;
                for (int axis = 0; axis < 3; axis++) {
                    rise += slopes[3 * cell + axis] * (x[3 * vertex + axis] - centres[3 * cell + axis]);
                }
                nodal[stride * cell + i] += rise;
            }
        }
        return nodal;
    }

    /** Returns a new function that is higher by a constant. */
    public CellPolynomials plus(double constant) {
        double[] known = values;
        double[] raised = (known == null ? linearMeans : known).clone();
        Arrays.setAll(raised, i -> raised[i] + constant);
        return known == null
                ? new CellPolynomials(mesh, degree, raised, slopes)
                : new CellPolynomials(mesh, degree, raised);
    }

    /** Evaluates the function at reference coordinates of a cell. */
    public double value(int cell, double[] reference) {
        return ReferenceElement.of(mesh.shape(cell), degree).value(values(), stride * cell, reference);
    }

    /** Computes the mean over each cell and ghost. That of a constant is exact. */
    public double[] means() {
        if (values == null) {
            return linearMeans.clone();
        }
        double[] means = new double[mesh.cellsWithGhosts()];
        Loops.split(mesh.workers(), means.length, GRAIN, this::meanCursor, (from, to, cursor) -> {
            for (int cell = from; cell < to; cell++) {
                means[cell] = mean(cursor, cell);
            }
        });
        return means;
    }

    /** Shifts the function in each cell and ghost, in place, so that it has the given means, which must not change later. */
    public void shiftTo(double[] means) {
        if (values == null) {
            linearMeans = means;
            return;
        }
        Loops.split(mesh.workers(), mesh.cellsWithGhosts(), GRAIN, this::meanCursor, (from, to, cursor) -> {
            for (int cell = from; cell < to; cell++) {
                shift(cursor, cell, means[cell]);
            }
        });
    }

    /** Carries the function to a changed mesh: exactly into refined cells, and by projection into merged ones. */
    public CellPolynomials transfer(Mesh.Change change) {
        Mesh target = change.mesh();
        if (target.equals(mesh)) {
            return this;
        }
        int room = stride(target, degree);
        CellPolynomials moved = new CellPolynomials(target, degree, new double[room * target.cellsWithGhosts()]);
        mesh.workers().split(target.cells(), GRAIN, (from, to, worker) -> carry(change, moved, from, to));
        target.halo().share(moved.values(), room);
        return moved;
    }

    private void carry(Mesh.Change change, CellPolynomials moved, int from, int to) {
        Mesh target = moved.mesh;
        int room = moved.stride;
        CellValues before = meanCursor();
        CellValues after = moved.meanCursor();
        ParentProjection coarsening = new ParentProjection(this, change);
        double[] reference = new double[3];
        for (int cell = from; cell < to; cell++) {
            int source = change.source(cell);
            ReferenceElement element = ReferenceElement.of(target.shape(cell), degree);
            if (change.sources(cell) > 1) {
                double amount = 0;
                double volume = 0;
                for (int old = source; old < source + change.sources(cell); old++) {
                    amount += mesh.volumes()[old] * mean(before, old);
                    volume += mesh.volumes()[old];
                }
                coarsening.project(cell, moved.values(), room * cell);
                moved.shift(after, cell, amount / volume);
            } else if (target.level(cell) == mesh.level(source)) {
                System.arraycopy(values(), stride * source, moved.values(), room * cell, element.size());
            } else {
                for (int i = 0; i < element.size(); i++) {
                    element.node(i, reference);
                    change.toLarger(cell, 0, reference);
                    moved.values()[room * cell + i] = value(source, reference);
                }
            }
        }
    }

    private CellValues meanCursor() {
        return new CellValues(mesh, degree, degree + mesh.dimension() - 1);
    }

    private void shift(CellValues cursor, int cell, double mean) {
        double[] values = values();
        double shift = mean - mean(cursor, cell);
        for (int i = 0; i < cursor.size(); i++) {
            values[stride * cell + i] += shift;
        }
    }

    private double mean(CellValues cursor, int cell) {
        double[] values = values();
        int first = stride * cell;
        int equal = 1;
        while (equal < stride && values[first + equal] == values[first]) {
            equal++;
        }
        if (equal == stride) {
            return values[first];
        }
        cursor.at(cell);
        double[] weights = cursor.means();
        double sum = 0;
        for (int i = 1; i < cursor.size(); i++) {
            sum += weights[i] * (values[first + i] - values[first]);
        }
        return values[first] + sum;
    }
}
