package org.imbibe.discretization;

import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;

/**
 * The Lagrange functions of this process's cells that make up the continuous function of each unknown. Function i of a
 * cell is named by {@code stride · cell + i}. One on a hanging node is part of each parent's function, with a weight.
 */
final class NodeIncidence {
    /** The unknown of each function of each cell and ghost, as {@link EgSpace#ofNode} gives it. */
    final int[] unknowns;
    /** The number of functions of each cell and ghost. */
    final byte[] sizes;
    /** Where the parts of each unknown begin, and lastly where they end. */
    final int[] start;

    final int[] cells;
    final byte[] locals;
    final double[] weights;

    NodeIncidence(EgSpace space) {
        Mesh mesh = space.mesh();
        Nodes nodes = space.nodes();
        int stride = CellPolynomials.stride(mesh, space.degree());
        unknowns = new int[stride * mesh.cellsWithGhosts()];
        sizes = new byte[mesh.cellsWithGhosts()];
        for (int cell = 0; cell < sizes.length; cell++) {
            sizes[cell] =
                    (byte) ReferenceElement.of(mesh.shape(cell), space.degree()).size();
            for (int i = 0; i < sizes[cell]; i++) {
                unknowns[stride * cell + i] = space.ofNode(cell, i);
            }
        }
        int[] next = new int[space.size() + 1];
        visit(space, nodes, stride, (unknown, cell, i, weight) -> next[unknown + 1]++);
        for (int unknown = 0; unknown < space.size(); unknown++) {
            next[unknown + 1] += next[unknown];
        }
        start = next.clone();
        cells = new int[start[space.size()]];
        locals = new byte[cells.length];
        weights = new double[cells.length];
        visit(space, nodes, stride, (unknown, cell, i, weight) -> {
            int place = next[unknown]++;
            cells[place] = cell;
            locals[place] = (byte) i;
            weights[place] = weight;
        });
    }

    private void visit(EgSpace space, Nodes nodes, int stride, PartVisitor visitor) {
        for (int cell = 0; cell < space.mesh().cells(); cell++) {
            for (int i = 0; i < sizes[cell]; i++) {
                int unknown = unknowns[stride * cell + i];
                if (unknown >= 0) {
                    visitor.accept(unknown, cell, i, 1);
                    continue;
                }
                for (int k = nodes.parentStart()[~unknown]; k < nodes.parentStart()[~unknown + 1]; k++) {
                    visitor.accept(space.ofNode(nodes.parents()[k]), cell, i, nodes.weights()[k]);
                }
            }
        }
    }

    private interface PartVisitor {
        void accept(int unknown, int cell, int i, double weight);
    }
}
