package org.imbibe.solvers;

import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.factor.IncompleteLu;
import org.imbibe.solvers.multigrid.Multigrid;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** A multigrid cycle for what diffuses far, then ILU(0) on the remaining residual for what is carried by the flow. */
final class TransportInverse implements SquareInverse {
    private final Halo halo;
    private final Workers workers;
    private final SquareInverse multigrid;
    private final SquareInverse factors;
    private final double[] first;
    private final double[] remainder;
    private Csr matrix;

    TransportInverse(Csr matrix, Halo halo, Workers workers) {
        this.matrix = matrix;
        this.halo = halo;
        this.workers = workers;
        multigrid = Multigrid.of(matrix, halo, workers);
        factors = new IncompleteLu(matrix);
        first = new double[halo.size()];
        remainder = new double[halo.owned()];
    }

    /** Chooses the inverse for a system of one block. All processes call this together. */
    static SquareInverse choose(Csr matrix, Halo halo, Workers workers) {
        return switch (MatrixRegime.of(matrix, halo.communicator())) {
            case DIFFUSIVE -> Multigrid.of(matrix, halo, workers);
            case LOCAL -> new IncompleteLu(matrix);
            case MIXED -> new TransportInverse(matrix, halo, workers);
        };
    }

    @Override
    public void apply(double[] b, double[] x) {
        multigrid.apply(b, first);
        halo.share(first);
        System.arraycopy(b, 0, remainder, 0, remainder.length);
        matrix.multiplyAdd(-1, first, 1, remainder, workers);
        factors.apply(remainder, x);
        for (int i = 0; i < remainder.length; i++) {
            x[i] += first[i];
        }
    }

    @Override
    public void refresh(Csr next) {
        matrix = next;
        multigrid.refresh(next);
        factors.refresh(next);
    }
}
