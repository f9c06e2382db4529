package org.imbibe.api;

import java.util.Optional;

/**
 * The cells of a mesh before refinement, as a reservoir grid numbers them: i runs fastest, then j, then the layers k
 * from the top down. All three count from 0, and inactive cells keep their numbers. A 2D mesh has one layer.
 */
public interface LogicalGrid {
    /**
     * Counts the cells in one direction.
     *
     * @param axis 0, 1 or 2, for i, j or k
     * @return at least 1
     */
    int cells(int axis);

    /**
     * Numbers a cell.
     *
     * @param i below {@code cells(0)}
     * @param j below {@code cells(1)}
     * @param k below {@code cells(2)}
     * @return its index in an array over all cells
     */
    default int index(int i, int j, int k) {
        return i + cells(0) * (j + cells(1) * k);
    }

    /**
     * Undoes {@link #index}.
     *
     * @param index of a cell
     * @param axis 0, 1 or 2
     * @return its i, j or k
     */
    default int position(int index, int axis) {
        return (axis == 0 ? index : axis == 1 ? index / cells(0) : index / cells(0) / cells(1)) % cells(axis);
    }

    /**
     * Finds a cell by a point. The centre of a cell always finds that cell, however distorted it is.
     *
     * @param x in metres
     * @param y in metres
     * @param z in metres, upward
     * @return the index of the active cell that holds the point, or else of that with the nearest centre
     */
    int indexAt(double x, double y, double z);

    /**
     * Locates a cell.
     *
     * @param index of a cell
     * @return x, y and z of its centroid, or nothing if the mesh lacks it
     */
    Optional<double[]> centre(int index);

    /**
     * Measures a cell.
     *
     * @param index of a cell
     * @return its volume, or its area in 2D; zero if the mesh lacks it
     */
    double volume(int index);
}
