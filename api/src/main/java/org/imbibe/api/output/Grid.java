package org.imbibe.api.output;

/** The cells that this process owns. A grid never changes; adaptation makes a new one. */
public interface Grid {
    /** {@return 2 or 3} */
    int dimension();

    /** {@return the number of cells} */
    int cells();

    /** {@return the number of vertices, some of which no cell may use} */
    int vertices();

    /**
     * Gives the shape of a cell.
     *
     * @param cell its number
     * @return its shape
     */
    Shape shape(int cell);

    /**
     * Gives a vertex of a cell.
     *
     * @param cell its number
     * @param corner in the order of its {@link Shape}
     * @return the number of the vertex
     */
    int vertex(int cell, int corner);

    /**
     * Locates a vertex.
     *
     * @param vertex its number
     * @param axis 0, 1 or 2
     * @return metres; along the third axis in 2D, the height of the mesh's plane
     */
    double coordinate(int vertex, int axis);

    /**
     * Locates the centroid of a cell.
     *
     * @param cell its number
     * @param axis 0, 1 or 2
     * @return metres; zero along the third axis in 2D
     */
    double centre(int cell, int axis);

    /**
     * Measures a cell.
     *
     * @param cell its number
     * @return cubic metres, including the thickness of a 2D model
     */
    double volume(int cell);

    /**
     * Tells how fine a cell is.
     *
     * @param cell its number
     * @return how many refinements lie between it and the coarse mesh
     */
    int level(int cell);

    /** {@return how many cells one refinement makes of each: 4 in 2D and 8 in 3D, but 2 in a core} */
    default int children() {
        return 1 << dimension();
    }
}
