package org.imbibe.solvers.factor;

import java.util.Arrays;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/**
 * Gaussian elimination with scaled partial pivoting for a few dozen unknowns. An unknown whose pivot is lost in rounding
 * is set to zero, so that a singular coarse level does no harm.
 */
public final class DenseLu implements SquareInverse {
    private static final double LEAST_PIVOT = 1e-15;

    private final double[][] rows;
    private final int[] order;
    private final double[] scale;
    private final double[] inverse;

    /** Factors a matrix. */
    public DenseLu(Csr matrix) {
        int size = matrix.rows();
        rows = new double[size][size];
        order = new int[size];
        scale = new double[size];
        inverse = new double[size];
        refresh(matrix);
    }

    @Override
    public void refresh(Csr matrix) {
        for (int i = 0; i < rows.length; i++) {
            order[i] = i;
            load(matrix, i);
        }
        for (int j = 0; j < rows.length; j++) {
            choosePivot(j);
            double[] pivot = rows[order[j]];
            inverse[j] = Math.abs(pivot[j]) < LEAST_PIVOT ? 0 : 1 / pivot[j];
            for (int i = j + 1; i < rows.length; i++) {
                eliminate(rows[order[i]], pivot, j);
            }
        }
    }

    private void load(Csr matrix, int i) {
        double largest = Double.MIN_NORMAL;
        for (int k = matrix.start()[i]; k < matrix.end()[i]; k++) {
            largest = Math.max(largest, Math.abs(matrix.value()[k]));
        }
        scale[i] = 1 / largest;
        Arrays.fill(rows[i], 0);
        for (int k = matrix.start()[i]; k < matrix.end()[i]; k++) {
            rows[i][matrix.column()[k]] = scale[i] * matrix.value()[k];
        }
    }

    private void choosePivot(int j) {
        for (int i = j + 1; i < rows.length; i++) {
            int row = order[i];
            if (Math.abs(rows[row][j]) > Math.abs(rows[order[j]][j])) {
                order[i] = order[j];
                order[j] = row;
            }
        }
    }

    private void eliminate(double[] row, double[] pivot, int j) {
        double factor = row[j] * inverse[j];
        row[j] = factor;
        for (int k = j + 1; factor != 0 && k < row.length; k++) {
            row[k] -= factor * pivot[k];
        }
    }

    @Override
    public void apply(double[] b, double[] x) {
        for (int i = 0; i < rows.length; i++) {
            x[i] = scale[order[i]] * b[order[i]] - dot(rows[order[i]], x, 0, i);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            x[i] = (x[i] - dot(rows[order[i]], x, i + 1, rows.length)) * inverse[i];
        }
    }

    private static double dot(double[] row, double[] x, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += row[k] * x[k];
        }
        return sum;
    }
}
