package org.imbibe.api.output;

import java.util.List;

/** The solution at one time, on the cells that this process owns. Read it before the run takes its next step. */
public interface Snapshot {
    /** {@return seconds} */
    double time();

    /** {@return the cells} */
    Grid grid();

    /**
     * {@return the names of the fields} They include {@code saturation}, {@code pressure}, {@code capillary_pressure},
     * {@code velocity}, {@code permeability} and {@code porosity}.
     */
    List<String> names();

    /**
     * Gives the cell means of a field. All processes call this together.
     *
     * @param name one of the {@link #names}
     * @return a new array that holds the components of cell 0, then those of cell 1, and so on: one for a scalar, three
     *     for a vector, and six for a tensor (xx, yy, zz, xy, yz, xz)
     */
    double[] field(String name);

    /**
     * Evaluates the finite element solution. All processes call this together, and get the same answer.
     *
     * @param points x, y and z of each point in turn
     * @return the saturation and the pressure at each point in turn; NaN where there is no cell
     */
    double[] sample(double[] points);
}
