package org.imbibe.mesh.coarse;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.imbibe.api.Domain;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.geometry.ReferenceCell;

/** The roots of the trees, along a space-filling curve. Their volumes are positive. */
public interface CoarseMesh extends Domain {
    /** The sides of the bounding box, in the order of a brick's faces. */
    List<String> SIDES = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");

    int trees();

    int vertices();

    /** Returns the shape with the most vertices. */
    Shape largestShape();

    Shape shape(int tree);

    /** Writes the vertices of a root, in the order of its shape. */
    void corners(int tree, int[] into);

    /** Writes x, y and z of a vertex from index {@code at} on. */
    void position(int vertex, double[] into, int at);

    List<String> groupNames();

    boolean inGroup(int tree, int group);

    List<String> boundaryNames();

    boolean onBoundary(int tree, int face, int boundary);

    /** Returns the tables of the largest shape, which say how it is refined. */
    default ReferenceCell reference() {
        return ReferenceCell.of(largestShape());
    }

    /** Returns the z of a 2D mesh, which its positions leave out. */
    default double plane() {
        return 0;
    }

    /** Returns a root's index in the logical grid, or -1. */
    int logicalIndex(int tree);

    /** Returns the faces between roots that do not share their vertices. */
    default List<Contact> contacts() {
        return List.of();
    }

    /** Returns the roots whose Jacobian is not positive everywhere. */
    default BitSet pinched() {
        return new BitSet();
    }

    default boolean regular() {
        return contacts().isEmpty() && pinched().isEmpty();
    }

    /** Returns the names in the mesh's file that select nothing, each with the reason. */
    default Map<String, String> unusableNames() {
        return Map.of();
    }
}
