package org.imbibe.solvers.factor;

import java.util.Arrays;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/**
 * The Thomas algorithm, for the diagonally dominant matrix of one row of cells. An unknown whose pivot is lost in
 * rounding is set to zero.
 */
public final class TridiagonalLu implements SquareInverse {
    private static final double LEAST_PIVOT = 1e-15;

    private final double[] lower;
    private final double[] upper;
    private final double[] inverse;

    /** Factors a matrix that {@link #suits}. */
    public TridiagonalLu(Csr matrix) {
        lower = new double[matrix.rows()];
        upper = new double[lower.length];
        inverse = new double[lower.length];
        refresh(matrix);
    }

    /** Returns whether a matrix has no entry beyond the three middle diagonals. */
    public static boolean suits(Csr matrix) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.start()[i]; k < matrix.end()[i]; k++) {
                if (Math.abs(matrix.column()[k] - i) > 1) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void refresh(Csr matrix) {
        double[] row = new double[3];
        for (int i = 0; i < lower.length; i++) {
            Arrays.fill(row, 0);
            for (int k = matrix.start()[i]; k < matrix.end()[i]; k++) {
                row[matrix.column()[k] - i + 1] = matrix.value()[k];
            }
            lower[i] = i == 0 ? 0 : row[0] * inverse[i - 1];
            upper[i] = row[2];
            double pivot = i == 0 ? row[1] : row[1] - lower[i] * upper[i - 1];
            inverse[i] = Math.abs(pivot) > LEAST_PIVOT * Math.abs(row[1]) ? 1 / pivot : 0;
        }
    }

    @Override
    public void apply(double[] b, double[] x) {
        double last = 0;
        for (int i = 0; i < lower.length; i++) {
            last = b[i] - lower[i] * last;
            x[i] = last;
        }
        last = 0;
        for (int i = lower.length - 1; i >= 0; i--) {
            last = (x[i] - upper[i] * last) * inverse[i];
            x[i] = last;
        }
    }
}
