package org.imbibe.mesh;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;

/**
 * The leaves of a forest, in the order of the space-filling curve. Leaves that touch, even at an edge or a vertex,
 * differ by at most one level. A mesh never changes, and callers only read the arrays that it hands out.
 *
 * <p>The cells of this process are numbered first. Its ghosts follow, in the order of the curve: every other cell which,
 * or whose parent, shares a corner or a face with an own cell or its parent. They include each cell that touches an own one, and
 * each on which the shape function of an owned free node is not zero. Ghosts have their geometry and all their nodes,
 * but only those faces that they share with own cells. So the cell terms of an owned node's row can be summed here,
 * while a face term comes from a process that owns a cell at that face.
 *
 * <p>All processes together call {@link #without}, {@link #adapt}, {@link #rebalance}, {@link Migration#move} and, the
 * first time, {@code nodes(2)}. Anything else any thread may call. Vectors have three components in 2D too, the last
 * being zero.
 */
public interface Mesh extends Grid {
    /** The most refinements that a coarse cell can have. */
    int DEEPEST_LEVEL = 19;

    /** The most cells that one process can own: with more, arrays over their nodes could not be indexed. */
    int MOST_CELLS = 50_000_000;

    /** Returns the numbering of the cells, with the ghosts. */
    Halo halo();

    /** Returns the threads that work on this mesh. */
    Workers workers();

    /** Returns the number of cells, with the ghosts. Every array over cells has this many. */
    default int cellsWithGhosts() {
        return halo().size();
    }

    /** Returns the depth of a 2D model, which its volumes and areas include; 1 in 3D. */
    double thickness();

    /** Returns the stride of {@link #cellVertices}: the most vertices that a cell has. */
    int cornersPerCell();

    /** Returns the vertices of each cell in the order of its {@link Shape}, padded with -1. Jacobians are positive. */
    int[] cellVertices();

    /** Returns x, y and z of each vertex. */
    double[] coordinates();

    /** Returns x, y and z of the centroid of each cell. */
    double[] centres();

    /** Returns the volume of each cell. */
    double[] volumes();

    /** Returns the greatest distance between two vertices of a cell. In a core, whose width is of no account, its length. */
    double diameter(int cell);

    /**
     * Returns a small number that affine cells share when one is a translate of the other, or -1 for a cell that is in
     * no such class. In a box, the class is the level.
     */
    int congruenceClass(int cell);

    /** Returns one more than the greatest {@link #congruenceClass}. */
    int congruenceClasses();

    /** Returns the length along an axis of the bricks of a congruence class. */
    double edge(int congruenceClass, int axis);

    /** Returns whether every cell is a rectangle or a brick whose reference axes are x, y and z. */
    boolean cartesian();

    /**
     * Returns whether, on all processes, every face is {@link Faces#conforming} and no cell is {@link #pinched}. Only
     * such a mesh can be refined, or carry forms that integrate over both sides of a face.
     */
    default boolean regular() {
        return true;
    }

    /** Returns whether a cell's Jacobian fails to be positive somewhere, as in a wedge. Its volume is positive. */
    default boolean pinched(int cell) {
        return false;
    }

    /** Returns the numbering of the coarse cells by i, j and k, if there is one. */
    default Optional<LogicalGrid> logicalGrid() {
        return Optional.empty();
    }

    /**
     * Returns the index in the {@link #logicalGrid} of the coarse cell in which a cell or a ghost lies, or -1 if there
     * is no such grid. The cell's three reference axes then run along i, j and k, forward or backward.
     */
    default int logicalIndex(int cell) {
        return -1;
    }

    /** Returns the faces of this process's own cells. */
    Faces faces();

    /** Returns the nodes of the continuous space of degree 1 or 2. Those of degree 1 are the vertices. */
    Nodes nodes(int degree);

    /** Returns the names that {@link #inGroup} knows. */
    List<String> groupNames();

    /** Returns whether a cell lies in the named group of the coarse mesh, by its index in {@link #groupNames}. */
    boolean inGroup(int cell, int group);

    /** Returns the names that {@link #onBoundary} knows. They include xmin, xmax and so on for any mesh. */
    List<String> boundaryNames();

    /** Returns whether a boundary face lies on the named boundary, by its index in {@link #boundaryNames}. */
    boolean onBoundary(int face, int boundary);

    /** Returns the names in the mesh's file that are neither a group nor a boundary, each with the reason. */
    default Map<String, String> unusableNames() {
        return Map.of();
    }

    /**
     * Finds a cell of this process that holds a point, to within rounding.
     *
     * @param reference receives the point's coordinates in the reference cell
     * @return the cell, or -1
     */
    int locate(double x, double y, double z, double[] reference);

    /** Returns the mesh without some of this process's cells. The faces that they leave bare are on no named boundary. */
    Change without(boolean[] removed);

    /**
     * Moves this process's cells toward the given levels. A cell is refined by any number of levels, and further where
     * balance demands it. A family is coarsened by one level if it is whole, every member asks for a lower level,
     * balance allows it and {@code mergeable} agrees. If nothing changes anywhere, the result holds this very mesh.
     *
     * <p>Balance is judged as if no other family merged in the same call. A family that is cut between processes stays,
     * so the result is the same on any number of them if every change is followed by {@link #rebalance}.
     */
    Change adapt(int[] level, Mergeable mergeable);

    /** Returns two numbers for each cell of this process, from which {@link MeshSource#restore} rebuilds the mesh. */
    long[] leaves();

    /**
     * Deals the cells out evenly among the processes, keeping families together. If no family is cut and no
     * process has over 3% more than its share, nothing moves, and the result holds this very mesh.
     */
    Migration rebalance();

    /** Decides whether a family may become one cell. */
    @FunctionalInterface
    interface Mergeable {
        /** The family is the {@code count} cells from {@code first} on. */
        boolean test(int first, int count);
    }

    /** A new mesh, and where each of this process's cells in it came from. No cell changes its process. */
    interface Change {
        /** Returns the new mesh. */
        Mesh mesh();

        /** Returns the old cell that the new one is or lies in, or the first of those that it was merged from. */
        int source(int cell);

        /** Returns how many consecutive old cells were merged into the new one; 1 if none were. */
        int sources(int cell);

        /**
         * Maps reference coordinates of the smaller cell to those of the larger, in place: from the new cell to its
         * source if it was refined, and from old cell {@code source(cell) + member} to the new one if it was merged.
         */
        void toLarger(int cell, int member, double[] reference);
    }

    /** The same cells, dealt out anew. */
    interface Migration {
        /** Returns the new mesh. */
        Mesh mesh();

        /** Takes {@code width} values for each old cell, and returns them for each new cell and ghost. */
        double[] move(double[] values, int width);
    }
}
