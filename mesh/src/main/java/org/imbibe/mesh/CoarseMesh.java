package org.imbibe.mesh;

import java.util.List;
import org.imbibe.api.Domain;
import org.imbibe.api.output.Shape;

/** The roots of the trees, along a space-filling curve. They conform, and their Jacobians are positive. */
interface CoarseMesh extends Domain {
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
}
