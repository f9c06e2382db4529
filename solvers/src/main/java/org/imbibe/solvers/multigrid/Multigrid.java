package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.factor.DenseLu;
import org.imbibe.solvers.factor.TridiagonalLu;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;
import org.jspecify.annotations.Nullable;

/**
 * One level of a V-cycle, with a forward sweep before the coarse correction and a backward sweep after it. All processes
 * make each call together.
 */
public final class Multigrid implements SquareInverse {
    /** Up to this many unknowns, elimination costs less than more levels. */
    private static final int COARSEST = 48;

    /** Up to this many unknowns, messages cost more than doing all the work on every process. */
    private static final int GATHERED = 1000;

    private final Halo halo;
    private final @Nullable CoarseCorrection correction;
    private final double[] smoothed;
    private final Smoother smoother;

    private Multigrid(Csr matrix, Halo halo, double total, Workers workers) {
        this.halo = halo;
        int[] coarse = new int[matrix.rows()];
        Csr interpolation = coarsen(matrix, coarse, workers);
        double share = halo.communicator().sum(interpolation.columns()) / total;
        smoother = new Smoother(matrix, coarse, workers);
        boolean coarsens = share > 0 && (share < 0.9 || halo.communicator().size() > 1);
        correction = coarsens ? new CoarseCorrection(matrix, halo, interpolation, share, workers) : null;
        smoothed = new double[halo.size()];
    }

    /** Fills in the coarse numbers and returns the interpolation. The strong connections can be freed after this. */
    private static Csr coarsen(Csr matrix, int[] coarse, Workers workers) {
        Strength strength = Strength.of(matrix, workers);
        System.arraycopy(Coarsening.select(strength), 0, coarse, 0, coarse.length);
        return Interpolation.of(strength, coarse, workers);
    }

    /** Builds the hierarchy of a matrix whose columns are numbered by a halo. */
    public static SquareInverse of(Csr matrix, Halo halo, Workers workers) {
        double total = halo.communicator().sum(matrix.rows());
        if (halo.communicator().size() > 1 && total <= GATHERED) {
            return new ReplicatedLevel(matrix, halo, workers);
        }
        if (halo.communicator().size() == 1 && total > COARSEST && TridiagonalLu.suits(matrix)) {
            return new TridiagonalLu(matrix);
        }
        return total <= COARSEST ? new DenseLu(matrix) : new Multigrid(matrix, halo, total, workers);
    }

    @Override
    public void apply(double[] b, double[] x) {
        smoother.forward(b, smoothed);
        if (correction != null) {
            halo.share(smoothed);
            smoother.residual(smoothed, x);
            correction.add(x, smoothed);
        }
        halo.share(smoothed);
        smoother.backward(b, smoothed, x);
    }

    /**
     * Renews the finest smoother only. That costs about one iteration and wins back most of what the old hierarchy would
     * lose, whereas new coarse matrices cost half a build.
     */
    @Override
    public void refresh(Csr matrix) {
        smoother.load(matrix);
    }
}
