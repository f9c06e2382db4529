package org.imbibe.discretization;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns of an enriched Galerkin function: one for each free node, one for each cell, and any extra ones that a
 * caller wants. This process's own come first, in that order.
 *
 * <p>A cell's unknown is <em>minus</em> its constant, and its equation changes sign likewise. The function that is 1 at
 * the nodes and −1 in the cells is zero, so the vector of ones is then the null vector of every matrix. That is the
 * smooth mode which algebraic multigrid assumes.
 */
public final class EgSpace {
    private static final int SWEEPS = 3;

    private final Mesh mesh;
    private final int degree;
    private final Nodes nodes;
    private final int extras;
    private final int ownNodes;
    private final int freeNodes;
    private final int ownCells;
    private final int owned;
    private final int size;
    private @Nullable Colouring colouring;

    /** Makes the space of degree 1 or 2, or with 0 that of the constants alone. The first process owns the extra unknowns, and all others see them. */
    public EgSpace(Mesh mesh, int degree, int extras) {
        this.mesh = mesh;
        this.degree = degree;
        this.extras = extras;
        nodes = degree > 0 ? mesh.nodes(degree) : noNodes(mesh);
        ownNodes = nodes.halo().owned();
        freeNodes = nodes.free();
        ownCells = mesh.cells();
        owned = ownNodes + ownCells + (mesh.halo().communicator().rank() == 0 ? extras : 0);
        size = freeNodes + mesh.cellsWithGhosts() + extras;
    }

    private static Nodes noNodes(Mesh mesh) {
        int[] none = new int[0];
        return new Nodes(
                new Halo(mesh.halo().communicator(), 0, none, none), 0, 0, none, new int[1], none, new double[0]);
    }

    public Mesh mesh() {
        return mesh;
    }

    public int degree() {
        return degree;
    }

    public Nodes nodes() {
        return nodes;
    }

    /** Returns the length of a vector of unknowns, ghosts included. */
    public int size() {
        return size;
    }

    /** Returns how many unknowns this process owns. */
    public int owned() {
        return owned;
    }

    /** Returns the unknown of a node. That of a hanging node is negative, and only good for an {@link EgSystem}. */
    public int ofNode(int node) {
        return node < ownNodes ? node : node < freeNodes ? owned + node - ownNodes : ~(node - freeNodes);
    }

    /** Returns the unknown of a cell's local node, as {@link #ofNode} does. */
    public int ofNode(int cell, int i) {
        return ofNode(nodes.ofCells()[nodes.stride() * cell + i]);
    }

    /** Returns the unknown of a cell. */
    public int ofCell(int cell) {
        return cell < ownCells ? ownNodes + cell : owned + freeNodes - ownNodes + cell - ownCells;
    }

    /** Returns an extra unknown. */
    public int extra(int number) {
        return (owned > ownNodes + ownCells ? owned : size) - extras + number;
    }

    /** Visits this process's cells so that no two threads work on cells that share a node or a neighbour. */
    public void forCells(Workers workers, Workers.Range body) {
        if (colouring == null) {
            colouring = new Colouring(mesh, nodes);
        }
        colouring.run(workers, body);
    }

    /** Returns the continuous part at every node, hanging ones included. */
    public double[] atNodes(double[] unknowns) {
        double[] values = new double[nodes.count()];
        System.arraycopy(unknowns, 0, values, 0, ownNodes);
        System.arraycopy(unknowns, owned, values, ownNodes, freeNodes - ownNodes);
        for (int node = freeNodes; node < values.length; node++) {
            values[node] = value(unknowns, ofNode(node));
        }
        return values;
    }

    /** Returns the value of an unknown, or of a hanging node. */
    public double value(double[] unknowns, int unknown) {
        if (unknown >= 0) {
            return unknowns[unknown];
        }
        double sum = 0;
        for (int k = nodes.parentStart()[~unknown]; k < nodes.parentStart()[~unknown + 1]; k++) {
            sum += nodes.weights()[k] * unknowns[ofNode(nodes.parents()[k])];
        }
        return sum;
    }

    /** Returns the function that the unknowns describe. Their ghosts must be up to date. */
    public CellPolynomials expand(double[] unknowns) {
        double[] continuous = atNodes(unknowns);
        int stride = CellPolynomials.stride(mesh, degree);
        double[] values = new double[stride * mesh.cellsWithGhosts()];
        int[] ofCells = nodes.ofCells();
        mesh.workers().split(mesh.cellsWithGhosts(), 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                for (int i = 0; i < stride; i++) {
                    int node = ofCells[nodes.stride() * cell + i];
                    values[stride * cell + i] = node < 0 ? 0 : continuous[node] - unknowns[ofCell(cell)];
                }
            }
        });
        return new CellPolynomials(mesh, degree, values);
    }

    /**
     * Returns the unknowns of a function that is close to the given one, of this degree, and has the same cell means.
     * A continuous function is kept exactly.
     */
    public double[] approximate(CellPolynomials function) {
        double[] means = function.means();
        double[] constants = new double[means.length];
        double[] unknowns = new double[size];
        int[] ofCells = nodes.ofCells();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] sums = new double[nodes.count()];
            int[] counts = new int[nodes.count()];
            for (int cell = 0; cell < means.length; cell++) {
                for (int i = 0; i < function.stride(); i++) {
                    int node = ofCells[nodes.stride() * cell + i];
                    if (node >= 0) {
                        sums[node] += function.values()[function.stride() * cell + i] - constants[cell];
                        counts[node]++;
                    }
                }
            }
            for (int node = 0; node < ownNodes; node++) {
                sums[node] /= Math.max(1, counts[node]);
            }
            nodes.halo().share(sums);
            for (int node = 0; node < freeNodes; node++) {
                unknowns[ofNode(node)] = sums[node];
            }
            double[] continuous = expand(unknowns).means();
            Arrays.setAll(constants, cell -> means[cell] - continuous[cell]);
        }
        for (int cell = 0; cell < means.length; cell++) {
            unknowns[ofCell(cell)] = -constants[cell];
        }
        return unknowns;
    }

    /** Returns the owner of every unknown and its number there, as two numbers each. */
    int[] owners() {
        int rank = mesh.halo().communicator().rank();
        int[] owners = new int[2 * size];
        trace(nodes.halo(), this::ofNode, owners);
        trace(mesh.halo(), this::ofCell, owners);
        int first = (int) mesh.halo().communicator().sum(rank == 0 ? ownNodes + ownCells : 0);
        for (int number = 0; number < extras; number++) {
            owners[2 * extra(number) + 1] = first + number;
        }
        return owners;
    }

    private static void trace(Halo halo, IntUnaryOperator unknown, int[] owners) {
        double[] pairs = new double[2 * halo.size()];
        for (int item = 0; item < halo.owned(); item++) {
            pairs[2 * item] = halo.communicator().rank();
            pairs[2 * item + 1] = unknown.applyAsInt(item);
        }
        halo.share(pairs, 2);
        for (int k = 0; k < pairs.length; k++) {
            owners[2 * unknown.applyAsInt(k / 2) + k % 2] = (int) pairs[k];
        }
    }
}
