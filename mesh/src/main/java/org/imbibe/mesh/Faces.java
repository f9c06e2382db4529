package org.imbibe.mesh;

import org.imbibe.api.output.Shape;

/**
 * The faces of a mesh. Where a large cell meets several small ones, each small cell's side is a face of its own, so no
 * caller treats hanging faces apart. Interior faces are numbered before boundary faces. The two processes that share a
 * face see the same inner and outer cell.
 *
 * <p>Across a fault, a side of a cell may meet parts of several others. Each overlap is a face that is not {@link
 * #conforming}, and what is left of the side is a boundary face. A side that is pinched to a line has no face. So a cell
 * may have any number of faces.
 */
public interface Faces {
    /** Returns the number of faces. */
    int count();

    /** Returns how many faces lie between two cells. */
    int interior();

    /** Returns the cell that each face's normal points out of. At a hanging face it is the small one. */
    int[] inner();

    /** Returns the cell that each face's normal points into, or -1 on the boundary. */
    int[] outer();

    /** Returns the length of the integral of each face's normal, which is its area if it is flat. */
    double[] areas();

    /** Returns x, y and z of each face's mean unit normal. A mesh of bricks saves that memory until this is called. */
    double[] normals();

    /** Returns x, y and z of each face's centroid. A mesh of bricks saves that memory until this is called. */
    double[] centres();

    /** Returns the normals in a table whose entries faces may share; see {@link #direction}. */
    default double[] directions() {
        return normals();
    }

    /** Returns where a face's normal begins in {@link #directions}. */
    default int direction(int face) {
        return 3 * face;
    }

    /** Returns a component of a face's normal. */
    default double normal(int face, int axis) {
        return directions()[direction(face) + axis];
    }

    /** Returns a coordinate of a face's centroid. */
    default double centre(int face, int axis) {
        return centres()[3 * face + axis];
    }

    /**
     * Returns whether the cells of a face share its nodes. If not, continuous functions may jump across it, and its
     * placements name the whole sides in which it lies, with corners that do not correspond.
     */
    default boolean conforming(int face) {
        return true;
    }

    /** Returns the mesh's own factor on the transmissibility of a face. It is 1 where the face is conforming. */
    default double multiplier(int face) {
        return 1;
    }

    /** Returns where each own cell's entries begin in {@link #sides}, and lastly where they end. */
    int[] start();

    /** Returns the sides of each own cell in turn. A side is twice its face, plus 1 if the cell is the outer one. */
    int[] sides();

    /** Returns, for each side, a small number that it shares with all sides that lie alike in their reference cells. */
    short[] placements();

    /** Returns one more than the greatest placement. */
    int placementCount();

    /** Describes a placement. */
    Placement placement(int number);

    /**
     * Where a face lies in the reference cell of one of its sides.
     *
     * @param shape of the cell
     * @param localFace the face of the reference cell that it is or is part of: twice the axis, plus 1 at the high end,
     *     or for a simplex the vertex opposite
     * @param corners three reference coordinates for each of the face's 2, 3 or 4 corners. The corners are in the order
     *     of a {@link Shape}, and in the same order for both sides.
     */
    record Placement(Shape shape, int localFace, double[] corners) {}
}
