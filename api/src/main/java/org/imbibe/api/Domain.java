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

    /** {@return the numbering of the cells by i, j and k, if the mesh has one} */
    default Optional<LogicalGrid> logicalGrid() {
        return Optional.empty();
    }

    /** A plugin that makes the mesh. It is prepared before all others, so that they can inject its domain. */
    interface Source extends Configurable {
        /** {@return the domain, once the plugin is prepared} */
        Domain domain();
    }
}
