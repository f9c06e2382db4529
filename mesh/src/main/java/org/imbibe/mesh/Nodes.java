package org.imbibe.mesh;

import org.imbibe.api.parallel.Halo;

/**
 * The Lagrange nodes of all cells and ghosts. Free nodes are numbered before hanging ones, and this process's own free
 * nodes before those of others. The parent of a ghost's hanging node may be a node of no cell that is held here.
 *
 * <p>In a quadrilateral or hexahedron, local nodes run along x fastest, with {@code degree + 1} to an axis. In a simplex
 * the vertices come first, then for degree 2 the midpoints of the edges (0,1), (0,2), (1,2), (0,3), (1,3), (2,3).
 *
 * @param halo the numbering of the free nodes. A process owns a node only if it holds every cell around it.
 * @param count the number of nodes, hanging ones included
 * @param stride the most nodes that a cell has
 * @param ofCells the nodes of each cell, padded with -1
 * @param parentStart where the parents of hanging node {@code halo.size() + i} begin, and lastly where they end
 * @param parents the free nodes whose values determine those of the hanging nodes
 * @param weights the weight of each parent
 */
public record Nodes(
        Halo halo, int count, int stride, int[] ofCells, int[] parentStart, int[] parents, double[] weights) {
    /** Returns the number of free nodes. */
    public int free() {
        return halo.size();
    }
}
