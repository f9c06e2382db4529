package org.imbibe.api.engine;

import java.util.Map;

/**
 * The state of a run, as one process holds it. Cells are in the order of the space-filling curve, so the parts of all
 * processes join end to end and can be cut anywhere.
 *
 * @param scalars numbers that are the same on every process
 * @param leaves two numbers for each cell, which place it in the forest
 * @param cellData arrays that hold the same count of numbers for each cell, cell after cell
 */
public record SavedState(Map<String, Double> scalars, long[] leaves, Map<String, double[]> cellData) {
    /** Returns the number of cells. */
    public int cells() {
        return leaves.length / 2;
    }
}
