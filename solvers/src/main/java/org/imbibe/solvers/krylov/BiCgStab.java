package org.imbibe.solvers.krylov;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.api.solver.TransportSolver;

/**
 * BiCGStab (van der Vorst, 1992), preconditioned by DILU. Storage dominates most Newton systems, so that this solves them
 * sooner than a multigrid hierarchy could be built. The factors are those of blocks of rows whose size is fixed, which lets
 * threads share them without changing the result.
 */
public final class BiCgStab implements TransportSolver.Session {
    private static final int BLOCK = 4096;

    private final SparseMatrix matrix;
    private final Workers workers;
    private final int rows;
    private final int blocks;

    /** For each row, its diagonal entry, and the range of its entries within its block. */
    private final int[] diagonal;

    private final int[] from;
    private final int[] to;

    /** For each entry below the diagonal in a block, its mirror image above. */
    private final int[] mirror;

    private final double[] inverse;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] smoothed;
    private final double[] image;
    private final double[] second;
    private final double[] partial;
    private final double[] sums = new double[2];

    @FunctionalInterface
    private interface Rows {
        void run(int first, int end);
    }

    public BiCgStab(SparseMatrix matrix, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        rows = matrix.rows();
        blocks = (rows + BLOCK - 1) / BLOCK;
        diagonal = new int[rows];
        from = new int[rows];
        to = new int[rows];
        mirror = new int[matrix.column().length];
        for (int row = 0; row < rows; row++) {
            diagonal[row] = find(row, row);
            from[row] = find(row, row / BLOCK * BLOCK);
            to[row] = find(row, Math.min(rows, (row / BLOCK + 1) * BLOCK));
            for (int k = from[row]; k < diagonal[row]; k++) {
                mirror[k] = find(matrix.column()[k], row);
            }
        }
        inverse = new double[rows];
        residual = new double[rows];
        shadow = new double[rows];
        direction = new double[rows];
        image = new double[rows];
        second = new double[rows];
        smoothed = new double[matrix.columns()];
        partial = new double[2 * blocks];
    }

    /** Returns the first entry of a row whose column is at least the given one. */
    private int find(int row, int column) {
        int at = Arrays.binarySearch(matrix.column(), matrix.start()[row], matrix.start()[row + 1], column);
        return at < 0 ? -at - 1 : at;
    }

    @Override
    public void factor() {
        double[] value = matrix.value();
        int[] column = matrix.column();
        inBlocks((first, end) -> {
            for (int row = first; row < end; row++) {
                double pivot = value[diagonal[row]];
                for (int k = from[row]; k < diagonal[row]; k++) {
                    pivot -= value[k] * inverse[column[k]] * value[mirror[k]];
                }
                inverse[row] = 1 / Math.max(pivot, 0.5);
            }
        });
    }

    @Override
    public boolean solve(double[] right, double[] solution, double target, int iterations) {
        double norm = residualNorm(right, solution);
        System.arraycopy(residual, 0, shadow, 0, rows);
        System.arraycopy(residual, 0, direction, 0, rows);
        double rho = norm * norm;
        for (int iteration = 0; iteration < iterations && norm > target; iteration++) {
            apply(direction, image, shadow);
            double alpha = rho / sums[0];
            if (advance(solution, alpha, image) <= target) {
                norm = target;
                break;
            }
            apply(residual, second, residual);
            double omega = sums[0] / sums[1];
            norm = advance(solution, omega, second);
            double beta = sums[0] / rho * alpha / omega;
            rho = sums[0];
            inBlocks((first, end) -> {
                for (int row = first; row < end; row++) {
                    direction[row] = residual[row] + beta * (direction[row] - omega * image[row]);
                }
            });
        }
        matrix.halo().share(solution);
        return norm <= target;
    }

    @Override
    public double residualNorm(double[] right, double[] solution) {
        inBlocks((first, end) -> {
            for (int row = first; row < end; row++) {
                residual[row] = right[row] - product(row, solution);
            }
            multiply(first, end, residual, residual);
        });
        reduce();
        return Math.sqrt(sums[1]);
    }

    /** Preconditions a vector, multiplies it by the matrix, and leaves that image's products with another and itself. */
    private void apply(double[] vector, double[] result, double[] other) {
        inBlocks((first, end) -> precondition(vector, first, end));
        matrix.halo().share(smoothed);
        inBlocks((first, end) -> {
            for (int row = first; row < end; row++) {
                result[row] = product(row, smoothed);
            }
            multiply(first, end, other, result);
        });
        reduce();
    }

    /** Moves along the vector last preconditioned. Returns the residual's norm, and leaves its product with the shadow. */
    private double advance(double[] solution, double length, double[] change) {
        inBlocks((first, end) -> {
            for (int row = first; row < end; row++) {
                solution[row] += length * smoothed[row];
                residual[row] -= length * change[row];
            }
            multiply(first, end, shadow, residual);
        });
        reduce();
        return Math.sqrt(sums[1]);
    }

    private void precondition(double[] vector, int first, int end) {
        double[] value = matrix.value();
        int[] column = matrix.column();
        for (int row = first; row < end; row++) {
            double sum = vector[row];
            for (int k = from[row]; k < diagonal[row]; k++) {
                sum -= value[k] * smoothed[column[k]];
            }
            smoothed[row] = sum * inverse[row];
        }
        for (int row = end - 1; row >= first; row--) {
            double sum = 0;
            for (int k = diagonal[row] + 1; k < to[row]; k++) {
                sum += value[k] * smoothed[column[k]];
            }
            smoothed[row] -= sum * inverse[row];
        }
    }

    private double product(int row, double[] vector) {
        double[] value = matrix.value();
        int[] column = matrix.column();
        double sum = 0;
        for (int k = matrix.start()[row], end = matrix.start()[row + 1]; k < end; k++) {
            sum += value[k] * vector[column[k]];
        }
        return sum;
    }

    /** Notes one block's part of a · b and of b · b. */
    private void multiply(int first, int end, double[] a, double[] b) {
        double mixed = 0;
        double square = 0;
        for (int row = first; row < end; row++) {
            mixed += a[row] * b[row];
            square += b[row] * b[row];
        }
        partial[2 * (first / BLOCK)] = mixed;
        partial[2 * (first / BLOCK) + 1] = square;
    }

    private void reduce() {
        Arrays.fill(sums, 0);
        for (int k = 0; k < partial.length; k++) {
            sums[k & 1] += partial[k];
        }
        matrix.halo().communicator().sum(sums);
    }

    private void inBlocks(Rows body) {
        workers.split(blocks, 1, (firstBlock, endBlock, worker) -> {
            for (int block = firstBlock; block < endBlock; block++) {
                body.run(block * BLOCK, Math.min(rows, (block + 1) * BLOCK));
            }
        });
    }
}
