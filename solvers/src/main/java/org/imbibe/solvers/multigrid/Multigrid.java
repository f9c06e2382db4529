package org.imbibe.solvers.multigrid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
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

    /** A level that keeps more than this share of the unknowns is held back by the borders between processes. */
    private static final double STALLED = 0.8;

    private final Halo halo;
    private final @Nullable CoarseCorrection correction;
    private final @Nullable SquareInverse coarser;
    private final double[] smoothed;
    private final Smoother smoother;

    private record Level(
            Halo halo, Smoother smoother, @Nullable CoarseCorrection correction) {}

    /** A matrix that still needs an inverse. */
    private record Remaining(Csr matrix, Halo halo, double total, boolean stalled) {
        static Remaining of(Csr matrix, Halo halo, boolean stalled) {
            return new Remaining(matrix, halo, halo.communicator().sum(matrix.rows()), stalled);
        }
    }

    private Multigrid(Level level, @Nullable SquareInverse coarser) {
        halo = level.halo;
        smoother = level.smoother;
        correction = level.correction;
        this.coarser = coarser;
        smoothed = new double[halo.size()];
    }

    /**
     * Builds the hierarchy of a matrix whose columns are numbered by a halo. This is a loop, since a recursion would hold
     * the matrices of all levels at once.
     */
    public static SquareInverse of(Csr matrix, Halo halo, Workers workers) {
        Deque<Level> levels = new ArrayDeque<>();
        SquareInverse inverse = null;
        Remaining remaining = Remaining.of(matrix, halo, false);
        while (remaining != null) {
            inverse = lastLevel(remaining, workers);
            remaining = inverse == null ? addLevel(remaining, levels, workers) : null;
        }
        while (!levels.isEmpty()) {
            inverse = new Multigrid(levels.pop(), inverse);
        }
        return Objects.requireNonNull(inverse);
    }

    /** Returns the inverse of a matrix that is not worth coarsening here, or null. */
    private static @Nullable SquareInverse lastLevel(Remaining remaining, Workers workers) {
        boolean spread = remaining.halo.communicator().size() > 1;
        if (spread && (remaining.stalled || remaining.total <= GATHERED)) {
            return new ReplicatedLevel(remaining.matrix, remaining.halo, workers);
        }
        if (remaining.total <= COARSEST) {
            return new DenseLu(remaining.matrix);
        }
        return !spread && TridiagonalLu.suits(remaining.matrix) ? new TridiagonalLu(remaining.matrix) : null;
    }

    /** Pushes the level of a matrix, and returns the coarser matrix, or null if the smoother must do alone. */
    private static @Nullable Remaining addLevel(Remaining remaining, Deque<Level> levels, Workers workers) {
        Csr matrix = remaining.matrix;
        Halo halo = remaining.halo;
        int[] coarse = new int[matrix.rows()];
        Csr interpolation = coarsen(matrix, coarse, workers);
        double share = halo.communicator().sum(interpolation.columns()) / remaining.total;
        boolean coarsens = share > 0 && (share < 0.9 || halo.communicator().size() > 1);
        CoarseCorrection.Built built = coarsens ? CoarseCorrection.build(matrix, halo, interpolation, workers) : null;
        levels.push(new Level(halo, new Smoother(matrix, coarse, workers), built == null ? null : built.correction()));
        return built == null ? null : Remaining.of(built.matrix(), built.halo(), share > STALLED);
    }

    /** Fills in the coarse numbers and returns the interpolation. The strong connections can be freed after this. */
    private static Csr coarsen(Csr matrix, int[] coarse, Workers workers) {
        Strength strength = Strength.of(matrix, workers);
        System.arraycopy(Coarsening.select(strength), 0, coarse, 0, coarse.length);
        return Interpolation.of(strength, coarse, workers);
    }

    @Override
    public void apply(double[] b, double[] x) {
        smoother.forward(b, smoothed);
        if (correction != null && coarser != null) {
            halo.share(smoothed);
            smoother.residual(smoothed, x);
            correction.add(coarser, x, smoothed);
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
