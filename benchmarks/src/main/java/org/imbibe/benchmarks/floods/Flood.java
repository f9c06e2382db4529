package org.imbibe.benchmarks.floods;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Water displacing oil in a box of equal cells, at a porosity of 0.2, from a pressure of 400 bar. Units are those of a
 * metric deck: m, d, bar, mD and cP.
 *
 * @param curves rows of s, k_w, k_n and p_c; the flood starts at the first saturation
 * @param drop the pressure between the sides at either end of x; with 0 they are closed
 */
public record Flood(Grid grid, Oil oil, double[] curves, List<Well> wells, double drop, double days) {
    static final double POROSITY = 0.2;
    static final double PRESSURE = 400;
    static final double WATER_DENSITY = 1000;

    /**
     * Cells and rock. A grid of one layer is run in 2D.
     *
     * @param arrays at least PERMX and PERMZ, by keyword: x runs fastest, and layers from the top down
     */
    public record Grid(int[] cells, double[] spacing, Map<String, double[]> arrays) {
        int count() {
            return cells[0] * cells[1] * cells[2];
        }

        double[] horizontal() {
            return Objects.requireNonNull(arrays.get("PERMX"));
        }
    }

    /** The oil. Water has 1 cP and the same compressibility. Gravity counts only if the densities differ. */
    public record Oil(double viscosity, double density, double compressibility) {}

    /** A vertical well in a column counted from 1. It injects at a rate, or with none produces at a pressure. */
    public record Well(String name, int i, int j, double rate, double pressure) {
        Well(String name, int i, int j, double rate) {
            this(name, i, j, rate, 395);
        }
    }

    public int nx() {
        return grid.cells[0];
    }

    public int ny() {
        return grid.cells[1];
    }

    /** Returns the first share of this flood. */
    public Flood lasting(double share) {
        return new Flood(grid, oil, curves, wells, drop, share * days);
    }

    /** Keeps a bore well inside its cell. */
    double wellRadius() {
        return Math.min(0.1, grid.spacing[0] / 20);
    }
}
