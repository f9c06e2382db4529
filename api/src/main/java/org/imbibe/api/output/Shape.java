package org.imbibe.api.output;

/**
 * The shape of a cell. A simplex has its vertex 0 at the origin of the reference cell and its vertex i at the end of
 * axis i - 1. A quadrilateral or hexahedron has its vertex i at the corner whose coordinates are the bits of i, with x
 * in the lowest.
 */
public enum Shape {
    /** Three vertices. */
    TRIANGLE(2, 3),
    /** Four vertices. */
    QUADRILATERAL(2, 4),
    /** Four vertices. */
    TETRAHEDRON(3, 4),
    /** Eight vertices. */
    HEXAHEDRON(3, 8);

    private final int dimension;
    private final int vertices;

    Shape(int dimension, int vertices) {
        this.dimension = dimension;
        this.vertices = vertices;
    }

    /** {@return 2 or 3} */
    public int dimension() {
        return dimension;
    }

    /** {@return the number of vertices} */
    public int vertices() {
        return vertices;
    }

    /** {@return whether this is a triangle or a tetrahedron} */
    public boolean simplex() {
        return vertices == dimension + 1;
    }
}
