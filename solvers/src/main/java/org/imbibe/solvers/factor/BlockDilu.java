package org.imbibe.solvers.factor;

import java.util.Arrays;
import org.imbibe.api.solver.SparseMatrix;

/**
 * The diagonal incomplete factorization (D + L) D⁻¹ (D + U) of a matrix of 2 × 2 blocks with a symmetric pattern. It equals
 * block ILU(0) where no three cells all touch one another, as on bricks. Ghosts are left out.
 */
public final class BlockDilu {
    private final int[] start;
    private final int[] column;
    private final int[] diagonal;

    /** Where the ghosts of each row begin. */
    private final int[] end;

    /** For each entry left of the diagonal, the entry that mirrors it. */
    private final int[] mirror;

    /** The blocks beside the diagonal times D⁻¹ of their row, and on the diagonal D⁻¹. */
    private final double[] factors;

    /** Takes a pattern whose rows are sorted. */
    public BlockDilu(SparseMatrix pattern) {
        start = pattern.start();
        column = pattern.column();
        diagonal = new int[pattern.rows()];
        end = new int[pattern.rows()];
        mirror = new int[start[pattern.rows()]];
        factors = new double[4 * mirror.length];
        for (int row = 0; row < diagonal.length; row++) {
            for (int k = start[row]; k < start[row + 1] && column[k] < diagonal.length; k++) {
                mirror[k] = Arrays.binarySearch(column, start[column[k]], start[column[k] + 1], row);
                diagonal[row] = column[k] == row ? k : diagonal[row];
                end[row] = k + 1;
            }
        }
    }

    /** Factors four values for each entry, row by row. */
    public void factor(double[] blocks) {
        for (int row = 0; row < diagonal.length; row++) {
            int own = 4 * diagonal[row];
            double a = blocks[own];
            double b = blocks[own + 1];
            double c = blocks[own + 2];
            double d = blocks[own + 3];
            for (int k = start[row]; k < diagonal[row]; k++) {
                int l = 4 * k;
                int u = 4 * mirror[k];
                a -= blocks[l] * factors[u] + blocks[l + 1] * factors[u + 2];
                b -= blocks[l] * factors[u + 1] + blocks[l + 1] * factors[u + 3];
                c -= blocks[l + 2] * factors[u] + blocks[l + 3] * factors[u + 2];
                d -= blocks[l + 2] * factors[u + 1] + blocks[l + 3] * factors[u + 3];
            }
            double determinant = a * d - b * c;
            double inverse = determinant == 0 ? 0 : 1 / determinant;
            for (int at = 4 * start[row]; at < 4 * end[row]; at += 4) {
                factors[at] = inverse * (d * blocks[at] - b * blocks[at + 2]);
                factors[at + 1] = inverse * (d * blocks[at + 1] - b * blocks[at + 3]);
                factors[at + 2] = inverse * (a * blocks[at + 2] - c * blocks[at]);
                factors[at + 3] = inverse * (a * blocks[at + 3] - c * blocks[at + 1]);
            }
            factors[own] = inverse * d;
            factors[own + 1] = -inverse * b;
            factors[own + 2] = -inverse * c;
            factors[own + 3] = inverse * a;
        }
    }

    /** Solves with the factors, for two values of each cell. */
    public void apply(double[] right, double[] x) {
        for (int row = 0; row < diagonal.length; row++) {
            int own = 4 * diagonal[row];
            double first = factors[own] * right[2 * row] + factors[own + 1] * right[2 * row + 1];
            double second = factors[own + 2] * right[2 * row] + factors[own + 3] * right[2 * row + 1];
            subtract(row, start[row], diagonal[row], first, second, x);
        }
        for (int row = diagonal.length - 1; row >= 0; row--) {
            subtract(row, diagonal[row] + 1, end[row], x[2 * row], x[2 * row + 1], x);
        }
    }

    private void subtract(int row, int from, int to, double first, double second, double[] x) {
        double a = first;
        double b = second;
        for (int k = from; k < to; k++) {
            double p = x[2 * column[k]];
            double s = x[2 * column[k] + 1];
            a -= factors[4 * k] * p + factors[4 * k + 1] * s;
            b -= factors[4 * k + 2] * p + factors[4 * k + 3] * s;
        }
        x[2 * row] = a;
        x[2 * row + 1] = b;
    }
}
