package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.factor.DenseLu;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.Products;
import org.imbibe.solvers.sparse.SquareInverse;
import org.jspecify.annotations.Nullable;

/** One level of a V-cycle, with a forward sweep before the coarse correction and a backward sweep after it. */
public final class Multigrid implements SquareInverse {
    /** Up to this many unknowns, elimination costs less than more levels. */
    private static final int COARSEST = 48;

    private final Smoother smoother;
    private final @Nullable Correction correction;
    private final double[] smoothed;

    private Multigrid(Csr matrix, Workers workers) {
        Csr interpolation = Interpolation.of(matrix, workers);
        boolean coarsens = interpolation.columns() > 0 && interpolation.columns() < 0.9 * matrix.rows();
        correction = coarsens ? new Correction(matrix, interpolation, workers) : null;
        smoother = new Smoother(matrix, workers);
        smoothed = new double[matrix.rows()];
    }

    /** Builds the hierarchy of a matrix. */
    public static SquareInverse of(Csr matrix, Workers workers) {
        if (Boolean.getBoolean("levels"))
            System.out.print(matrix.rows() + "/" + matrix.entries() + (matrix.rows() <= COARSEST ? "\n" : " "));
        return matrix.rows() <= COARSEST ? new DenseLu(matrix) : new Multigrid(matrix, workers);
    }

    @Override
    public void apply(double[] b, double[] x) {
        smoother.forward(b, smoothed, x);
        if (correction != null) {
            correction.add(x, smoothed);
        }
        smoother.backward(b, smoothed, x);
    }

    /** Keeps the interpolation, and forms the coarse matrices anew. */
    @Override
    public void refresh(Csr matrix) {
        smoother.load(matrix);
        if (correction != null) {
            correction.refresh(matrix);
        }
    }

    /** The coarse correction P (Pᵀ A P)⁻¹ Pᵀ. */
    private static final class Correction {
        private final Workers workers;
        private final Csr interpolation;
        private final Csr restriction;
        private final Csr patternOfAp;
        private final Csr coarse;
        private final SquareInverse inverse;
        private final double[] right;
        private final double[] solution;

        Correction(Csr matrix, Csr interpolation, Workers workers) {
            this.workers = workers;
            this.interpolation = interpolation;
            restriction = interpolation.transpose();
            Csr ap = Products.multiply(matrix, interpolation, workers);
            coarse = Products.multiply(restriction, ap, workers);
            patternOfAp = ap.with(new double[0]);
            inverse = of(coarse, workers);
            right = new double[coarse.rows()];
            solution = new double[coarse.rows()];
        }

        void add(double[] residual, double[] x) {
            restriction.multiply(residual, right, workers);
            inverse.apply(right, solution);
            interpolation.multiplyAdd(1, solution, 1, x, workers);
        }

        void refresh(Csr matrix) {
            Csr ap = patternOfAp.with(new double[patternOfAp.column().length]);
            Products.multiplyInto(matrix, interpolation, ap, workers);
            Products.multiplyInto(restriction, ap, coarse, workers);
            inverse.refresh(coarse);
        }
    }
}
