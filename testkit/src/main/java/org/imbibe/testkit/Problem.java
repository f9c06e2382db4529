package org.imbibe.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;

/** A linear system on a square of cells, with a right-hand side. */
record Problem(LinearSystem system, double[] right) {
    private static final int SIDE = 12;
    private static final int ROWS = SIDE * SIDE;

    /**
     * Five-point diffusion with upwinded flow along x, held at zero around the square.
     *
     * @param contrast of the coefficient in a band across the square
     * @param flow 0 keeps the matrix symmetric
     * @param unit a factor on the whole system, as SI units bring
     */
    static Problem of(double contrast, double flow, double unit, boolean twoBlocks) {
        int[] start = new int[ROWS + 1];
        int[] column = new int[5 * ROWS];
        double[] value = new double[5 * ROWS];
        int entries = 0;
        for (int row = 0; row < ROWS; row++) {
            int diagonal = 0;
            double sum = 0;
            for (int step : new int[] {-SIDE, -1, 0, 1, SIDE}) {
                int other = row + step;
                boolean inside = other >= 0 && other < ROWS && (Math.abs(step) != 1 || other / SIDE == row / SIDE);
                double link = unit
                        * (Math.min(coefficient(row, contrast), coefficient(inside ? other : row, contrast))
                                + (step == -1 ? flow : 0));
                diagonal = step == 0 ? entries : diagonal;
                sum += step == 0 ? 0 : link;
                if (inside) {
                    column[entries] = other;
                    value[entries++] = -link;
                }
            }
            value[diagonal] = sum;
            start[row + 1] = entries;
        }
        SparseMatrix matrix = new SparseMatrix(
                Halo.alone(ROWS), start, Arrays.copyOf(column, entries), Arrays.copyOf(value, entries));
        return new Problem(
                new LinearSystem(matrix, twoBlocks ? ROWS / 2 : ROWS, null),
                new SplittableRandom(1).doubles(ROWS, -unit, unit).toArray());
    }

    private static double coefficient(int row, double contrast) {
        return row / SIDE / 4 == 1 ? contrast : 1;
    }

    /** Two equations that contradict each other. */
    static Problem impossible() {
        SparseMatrix matrix = new SparseMatrix(
                Halo.alone(2), new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {1, -1, -1, 1});
        return new Problem(new LinearSystem(matrix), new double[] {1, 0.5});
    }

    double[] values() {
        return system.matrix().value();
    }

    /** The Euclidean norm of right − matrix · solution, relative to that of the right-hand side. */
    double residual(double[] solution) {
        SparseMatrix matrix = system.matrix();
        double squares = 0;
        for (int row = 0; row < right.length; row++) {
            double rest = right[row];
            for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
                rest -= matrix.value()[k] * solution[matrix.column()[k]];
            }
            squares += rest * rest;
        }
        return Math.sqrt(squares / Arrays.stream(right).map(b -> b * b).sum());
    }
}
