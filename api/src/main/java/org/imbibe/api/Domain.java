package org.imbibe.api;

import java.util.Optional;

/** The extent of the mesh before refinement. */
public interface Domain {
    /** {@return 2 or 3} */
    int dimension();

    /**
     * Gives the low end of the bounding box.
     *
     * @param axis below the dimension
     * @return the least coordinate, in metres
     */
    double low(int axis);

    /**
     * Gives the high end of the bounding box.
     *
     * @param axis below the dimension
     * @return the greatest coordinate, in metres
     */
    double high(int axis);

    /** {@return the number of cells along each axis of a box, or nothing for another kind of mesh} */
    Optional<int[]> cells();
}
