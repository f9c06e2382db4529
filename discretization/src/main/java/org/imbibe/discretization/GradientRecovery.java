package org.imbibe.discretization;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.PerMesh;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;

/**
 * Derives the degree-1 enriched Galerkin function that has given cell means. Its continuous part is the lumped
 * projection of the means: each free vertex takes the average of the cells around it. The cell constants restore the
 * means exactly.
 *
 * <p>At the boundary and where the mesh is graded, that average belongs to a point beside the vertex. Gradients are
 * taken between those points, which makes them exact for linear data on any mesh.
 */
@PerMesh
public final class GradientRecovery {
    private final Mesh mesh;
    private final Nodes nodes;
    private final int dimension;
    private int[] aroundStart = new int[0];
    private int[] around = new int[0];
    private float[] weights = new float[0];
    private int[] weightStart = new int[0];

    /** Leaves the work to the first call of any other method, which all processes make together, outside any loop. */
    @Inject
    public GradientRecovery(Mesh mesh) {
        this.mesh = mesh;
        nodes = mesh.nodes(1);
        dimension = mesh.dimension();
    }

    private void prepare() {
        if (aroundStart.length > 0) {
            return;
        }
        int owned = nodes.halo().owned();
        int[] ofCells = nodes.ofCells();
        aroundStart = new int[owned + 1];
        for (int node : ofCells) {
            if (node >= 0 && node < owned) {
                aroundStart[node + 1]++;
            }
        }
        for (int node = 0; node < owned; node++) {
            aroundStart[node + 1] += aroundStart[node];
        }
        around = new int[aroundStart[owned]];
        int[] next = aroundStart.clone();
        for (int i = 0; i < ofCells.length; i++) {
            if (ofCells[i] >= 0 && ofCells[i] < owned) {
                around[next[ofCells[i]]++] = i / nodes.stride();
            }
        }
        fit(project(mesh.centres(), 3));
    }

    /** Bricks of one size share their weights if the anchors of all their nodes are the vertices themselves. */
    private void fit(double[] anchors) {
        int width = nodes.stride() * dimension;
        int shared = mesh.congruenceClasses() * width;
        weightStart = new int[mesh.cells()];
        boolean[] displaced = displaced(anchors);
        int[] ofCells = nodes.ofCells();
        int used = shared;
        for (int cell = 0; cell < weightStart.length; cell++) {
            boolean plain = mesh.cartesian();
            for (int i = nodes.stride() * cell; plain && i < nodes.stride() * (cell + 1); i++) {
                plain = !displaced[ofCells[i]];
            }
            weightStart[cell] = plain ? mesh.congruenceClass(cell) * width : used;
            used += plain ? 0 : width;
        }
        weights = new float[used];
        for (int at = 0; at < shared; at++) {
            int axis = at % dimension;
            int sign = 2 * (at % width / dimension >> axis & 1) - 1;
            weights[at] = (float) (2.0 * sign / nodes.stride() / mesh.edge(at / width, axis));
        }
        mesh.workers().split(mesh.cells(), 1024, (from, to, worker) -> {
            GradientFit fit = new GradientFit(dimension);
            for (int cell = from; cell < to; cell++) {
                if (weightStart[cell] >= shared) {
                    fit.fit(mesh, cell, nodes, anchors, weights, weightStart[cell]);
                }
            }
        });
    }

    private boolean[] displaced(double[] anchors) {
        boolean[] displaced = new boolean[mesh.cartesian() && mesh.cells() > 0 ? nodes.count() : 0];
        double[] vertices = mesh.coordinates();
        for (int axis = 0; axis < dimension && displaced.length > 0; axis++) {
            // Any true displacement is a fair share of the smallest cell.
            double rounding = 1e-3 * mesh.edge(mesh.congruenceClasses() - 1, axis);
            for (int node = 0; node < displaced.length; node++) {
                displaced[node] |= Math.abs(anchors[3 * node + axis] - vertices[3 * node + axis]) > rounding;
            }
        }
        return displaced;
    }

    public Nodes nodes() {
        return nodes;
    }

    /** Returns where the cells around each own free node begin in {@link #around}, and lastly where they end. */
    public int[] aroundStart() {
        prepare();
        return aroundStart;
    }

    public int[] around() {
        prepare();
        return around;
    }

    /** Returns where each own cell's factors begin in {@link #weights}. Cells may share them. */
    public int[] weightStart() {
        prepare();
        return weightStart;
    }

    /** Returns, for each corner of a cell in turn, the factors with which its node's value enters the gradient. */
    public float[] weights() {
        prepare();
        return weights;
    }

    /** Returns the values of all nodes, given {@code width} means for each cell and ghost. */
    public double[] project(double[] means, int width) {
        prepare();
        double[] values = new double[width * nodes.count()];
        mesh.workers().split(aroundStart.length - 1, 4096, (from, to, worker) -> {
            for (int node = from; node < to; node++) {
                for (int k = 0; k < width; k++) {
                    double sum = 0;
                    for (int i = aroundStart[node]; i < aroundStart[node + 1]; i++) {
                        sum += means[width * around[i] + k];
                    }
                    values[width * node + k] = sum / (aroundStart[node + 1] - aroundStart[node]);
                }
            }
        });
        constrain(values, width);
        return values;
    }

    private void constrain(double[] values, int width) {
        nodes.halo().share(values, width);
        for (int node = nodes.free(); node < nodes.count(); node++) {
            for (int k = 0; k < width; k++) {
                values[width * node + k] = hanging(node, values, width, k);
            }
        }
    }

    /** Returns one component of the value that a hanging node takes from its parents. */
    public double hanging(int node, double[] values, int width, int component) {
        double value = 0;
        for (int i = nodes.parentStart()[node - nodes.free()]; i < nodes.parentStart()[node - nodes.free() + 1]; i++) {
            value += nodes.weights()[i] * values[width * nodes.parents()[i] + component];
        }
        return value;
    }

    /** Returns x, y and z of the gradient in each cell and ghost. */
    public double[] gradients(double[] means) {
        double[] values = project(means, 1);
        double[] gradients = new double[3 * mesh.cellsWithGhosts()];
        int stride = nodes.stride();
        mesh.workers().split(mesh.cells(), 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                for (int i = stride * cell; i < stride * (cell + 1) && nodes.ofCells()[i] >= 0; i++) {
                    double deviation = values[nodes.ofCells()[i]] - means[cell];
                    for (int axis = 0; axis < dimension; axis++) {
                        gradients[3 * cell + axis] +=
                                weights[weightStart[cell] + dimension * (i - stride * cell) + axis] * deviation;
                    }
                }
            }
        });
        mesh.halo().share(gradients, 3);
        return gradients;
    }

    /**
     * Returns the function itself. In each cell its deviation from the mean is scaled down as far as needed to stay
     * within the range of all the means.
     */
    public CellPolynomials function(double[] means) {
        double[] values = atVertices(means, gradients(means));
        int stride = nodes.stride();
        double[] local = new double[stride * mesh.cellsWithGhosts()];
        for (int i = 0; i < local.length; i++) {
            local[i] = nodes.ofCells()[i] < 0 ? 0 : values[nodes.ofCells()[i]];
        }
        CellPolynomials function = new CellPolynomials(mesh, 1, local);
        double[] continuousMeans = function.means();
        Communicator communicator = mesh.halo().communicator();
        double least = communicator.min(Arrays.stream(means).min().orElse(Double.POSITIVE_INFINITY));
        double most = communicator.max(Arrays.stream(means).max().orElse(Double.NEGATIVE_INFINITY));
        for (int cell = 0; cell < continuousMeans.length; cell++) {
            int end = stride * cell + mesh.shape(cell).vertices();
            double factor = 1;
            for (int i = stride * cell; i < end; i++) {
                local[i] -= continuousMeans[cell];
                if (local[i] != 0) {
                    factor = Math.min(factor, ((local[i] > 0 ? most : least) - means[cell]) / local[i]);
                }
            }
            for (int i = stride * cell; i < end; i++) {
                local[i] = means[cell] + factor * local[i];
            }
        }
        return new CellPolynomials(mesh, 1, local);
    }

    /** Returns the nodal values at the vertices themselves: the average of each cell's mean carried there. */
    private double[] atVertices(double[] means, double[] gradients) {
        double[] values = new double[nodes.count()];
        int stride = nodes.stride();
        for (int i = 0; i < nodes.ofCells().length; i++) {
            int node = nodes.ofCells()[i];
            if (node >= 0 && node < nodes.halo().owned()) {
                int cell = i / stride;
                int vertex = mesh.cellVertices()[mesh.cornersPerCell() * cell + i % stride];
                double value = means[cell];
                for (int axis = 0; axis < dimension; axis++) {
                    value += gradients[3 * cell + axis]
                            * (mesh.coordinates()[3 * vertex + axis] - mesh.centres()[3 * cell + axis]);
                }
                values[node] += value / (aroundStart[node + 1] - aroundStart[node]);
            }
        }
        constrain(values, 1);
        return values;
    }
}
