package org.imbibe.solvers;

import org.imbibe.api.parallel.Communicator;
import org.imbibe.solvers.sparse.Csr;

/** What dominates a matrix, judged from a sample of its rows. */
enum MatrixRegime {
    /** Diffusion that reaches far, and little else. */
    DIFFUSIVE,
    /** Storage or advection: nothing diffuses over more than a few cells. */
    LOCAL,
    /** Advection, and diffusion that reaches far. */
    MIXED;

    private static final int SAMPLES = 400;

    /** The mean of Σ|a_ij − a_ji| / Σ(|a_ij| + |a_ji|) over rows, below which a matrix counts as symmetric. */
    private static final double SYMMETRIC = 0.05;

    /** The ratio of diffusion to storage up to which ILU(0) needs only about ten iterations. */
    private static final double NEAR = 20;

    /** Judges the rows of all processes together. */
    static MatrixRegime of(Csr rows, Communicator processes) {
        Csr matrix = rows.square();
        double[] totals = new double[3];
        for (int i = 0; i < matrix.rows(); i += matrix.rows() / SAMPLES | 1) {
            sample(matrix, i, totals);
        }
        processes.sum(totals);
        if (totals[2] == 0) {
            return LOCAL;
        }
        return totals[1] < SYMMETRIC * totals[0] ? DIFFUSIVE : MIXED;
    }

    /** Adds to the number of connected rows, to their asymmetry, and to the number in which diffusion reaches far. */
    private static void sample(Csr matrix, int i, double[] totals) {
        double row = 0;
        double column = 0;
        double diffusion = 0;
        for (int k = matrix.start()[i]; k < matrix.end()[i]; k++) {
            int j = matrix.column()[k];
            if (j != i) {
                double entry = Math.abs(matrix.value()[k]);
                double mirror = Math.abs(matrix.get(j, i));
                row += entry;
                column += mirror;
                diffusion += Math.min(entry, mirror);
            }
        }
        double diagonal = Math.abs(matrix.get(i, i));
        if (row + column > 0) {
            totals[0]++;
            totals[1] += 1 - 2 * diffusion / (row + column);
            // Conservation makes the storage term the sum of the column.
            totals[2] += diffusion > NEAR * (diagonal - column) && diffusion > 0.2 * diagonal ? 1 : 0;
        }
    }
}
