package org.imbibe.solvers.krylov;

import java.util.Arrays;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.sparse.Csr;

/** The cycles of flexible GMRES, preconditioned from the right. Vectors are allocated when they are first needed. */
final class Arnoldi {
    /** Classical Gram–Schmidt loses orthogonality at about this reduction of the residual, so a cycle ends there. */
    private static final double DEEPEST = 1e-9;

    /** A vector that keeps less than this share of its squared norm is orthogonalized twice. */
    private static final double CANCELLED = 1e-4;

    /** Vectors up to this length are kept between solves. */
    private static final int MOST_KEPT = 1 << 16;

    private final Halo halo;
    private final Workers workers;
    private final Vectors vectors;
    private final double[][] basis;
    private final double[][] directions;

    /** The columns of the Hessenberg matrix, made triangular by the rotations. */
    private final double[][] columns;

    private final double[] cosine;
    private final double[] sine;
    private final double[] reduced;

    /**
     * Euclidean norms of a residual r = b − A x.
     *
     * @param norm that of r
     * @param right that of b
     * @param floor that of ε (|b| + |A| |x|), below which r is rounding noise
     */
    record Residual(double norm, double right, double floor) {}

    Arnoldi(Halo halo, int length, Workers workers) {
        this.halo = halo;
        this.workers = workers;
        vectors = new Vectors(halo, length + 3, workers);
        basis = new double[length + 1][];
        directions = new double[length][];
        columns = new double[length][];
        cosine = new double[length];
        sine = new double[length];
        reduced = new double[length + 1];
    }

    /** Returns the most iterations in one cycle. */
    int length() {
        return directions.length;
    }

    /** Computes the true residual, from which the next cycle starts, and brings the ghosts of x up to date. */
    Residual residual(Csr matrix, double[] b, double[] x) {
        halo.share(x);
        double[] r = vector(basis, 0);
        double[] squares = vectors.sum(3, (from, to, sums) -> {
            sums[2] = 0;
            for (int i = from; i < to; i++) {
                double size = residualRow(matrix, i, b, x, r);
                sums[2] += size * size;
            }
            sums[0] = Vectors.dot(r, r, from, to);
            sums[1] = Vectors.dot(b, b, from, to);
        });
        return new Residual(Math.sqrt(squares[0]), Math.sqrt(squares[1]), Math.ulp(1.0) * Math.sqrt(squares[2]));
    }

    private static double residualRow(Csr matrix, int i, double[] b, double[] x, double[] r) {
        double sum = b[i];
        double size = Math.abs(sum);
        for (int k = matrix.start()[i], end = matrix.end()[i]; k < end; k++) {
            double term = matrix.value()[k] * x[matrix.column()[k]];
            sum -= term;
            size += Math.abs(term);
        }
        r[i] = sum;
        return size;
    }

    /**
     * Improves x until the residual, whose norm is given, seems to be within the target. Directions that are not finite
     * are left out.
     *
     * @return the number of iterations, from 1 to {@code most}
     */
    int cycle(Csr matrix, Preconditioner.Inverse inverse, double[] x, double norm, double target, int most) {
        vectors.scale(1 / norm, basis[0]);
        reduced[0] = norm;
        double enough = Math.max(target, DEEPEST * norm);
        int count = 0;
        boolean sound = true;
        while (sound && count < Math.min(most, length()) && Math.abs(reduced[count]) > enough) {
            double[] direction = vector(directions, count);
            inverse.apply(basis[count], direction);
            halo.share(direction);
            matrix.multiply(direction, vector(basis, count + 1), workers);
            sound = rotate(count, orthonormalize(count + 1));
            count++;
        }
        vectors.combine(1, backSubstitute(sound ? count : count - 1), directions, x);
        return count;
    }

    /** Gives back the vectors of a large system, whose memory the rest of a step needs. */
    void release() {
        if (halo.size() > MOST_KEPT) {
            Arrays.fill(basis, null);
            Arrays.fill(directions, null);
        }
    }

    private double[] vector(double[][] store, int index) {
        if (store[index] == null) {
            store[index] = new double[halo.size()];
        }
        return store[index];
    }

    /** Returns the norm of what is left of a basis vector, and stores its coefficients as a column. */
    private double orthonormalize(int index) {
        double[] w = basis[index];
        double[] column = vectors.project(w, basis, index);
        double square = vectors.combine(-1, column, basis, w);
        if (square < CANCELLED * Vectors.dot(column, column, 0, index)) {
            double[] again = vectors.project(w, basis, index);
            square = vectors.combine(-1, again, basis, w);
            for (int j = 0; j < index; j++) {
                column[j] += again[j];
            }
        }
        columns[index - 1] = column;
        double norm = Math.sqrt(square);
        vectors.scale(1 / norm, w);
        return norm;
    }

    /** Removes the entry below the diagonal of column j by a Givens rotation; false if the column is of no use. */
    private boolean rotate(int j, double below) {
        double[] column = columns[j];
        for (int i = 0; i < j; i++) {
            double upper = cosine[i] * column[i] + sine[i] * column[i + 1];
            column[i + 1] = cosine[i] * column[i + 1] - sine[i] * column[i];
            column[i] = upper;
        }
        double radius = Math.sqrt(column[j] * column[j] + below * below);
        cosine[j] = column[j] / radius;
        sine[j] = below / radius;
        column[j] = radius;
        reduced[j + 1] = -sine[j] * reduced[j];
        reduced[j] *= cosine[j];
        return radius > 0 && Double.isFinite(radius);
    }

    private double[] backSubstitute(int count) {
        double[] y = Arrays.copyOf(reduced, count);
        for (int j = count - 1; j >= 0; j--) {
            y[j] /= columns[j][j];
            for (int i = 0; i < j; i++) {
                y[i] -= columns[j][i] * y[j];
            }
        }
        return y;
    }
}
