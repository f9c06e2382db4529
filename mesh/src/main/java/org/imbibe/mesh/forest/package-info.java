/**
 * A forest of trees, one on each coarse cell, and the mesh of its leaves.
 *
 * <p>One code path serves all shapes, because topology is told by vertices alone. Splitting a cell finds or makes the
 * midpoint of each edge and quadrilateral face, so neighbours agree on their vertices however they are turned. Cells with
 * the same vertices on a side are neighbours, and a midpoint that exists on an unsplit cell hangs.
 */
package org.imbibe.mesh.forest;
