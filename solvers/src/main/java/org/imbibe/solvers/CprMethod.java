package org.imbibe.solvers;

import java.util.Arrays;
import java.util.List;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.CoupledSolver;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.krylov.GmresSession;

/** Lends GMRES with the {@link Cpr} preconditioner to the implicit coupling. */
public final class CprMethod implements CoupledSolver {
    private static final int MOST_ITERATIONS = 120;

    @Override
    public Session open(SparseMatrix pattern, Workers workers) {
        SparseMatrix whole = interleave(pattern);
        double[] values = new double[whole.value().length];
        LinearSolver.Session gmres = new GmresSession(
                List.of(system -> new Cpr(pattern, values, system.matrix(), workers)),
                new GmresSession.Limits(1, MOST_ITERATIONS, Gmres.RESTART, "Take shorter steps."),
                workers);
        return (blocks, right, solution, reduction) -> {
            System.arraycopy(blocks, 0, values, 0, values.length);
            double squares = 0;
            for (int row = 0; row < pattern.rows(); row++) {
                int first = pattern.start()[row];
                for (int k = first; k < pattern.start()[row + 1]; k++) {
                    System.arraycopy(blocks, 4 * k, whole.value(), whole.start()[2 * row] + 2 * (k - first), 2);
                    System.arraycopy(blocks, 4 * k + 2, whole.value(), whole.start()[2 * row + 1] + 2 * (k - first), 2);
                }
                squares += right[2 * row] * right[2 * row] + right[2 * row + 1] * right[2 * row + 1];
            }
            Arrays.fill(solution, 0);
            gmres.update(new LinearSystem(whole));
            return gmres.solve(
                    right,
                    solution,
                    reduction * Math.sqrt(pattern.halo().communicator().sum(squares)));
        };
    }

    /** Returns the pattern with two rows and two columns in place of each. */
    private static SparseMatrix interleave(SparseMatrix pattern) {
        int[] start = new int[2 * pattern.rows() + 1];
        int[] column = new int[4 * pattern.start()[pattern.rows()]];
        for (int row = 0, place = 0; row < 2 * pattern.rows(); row++) {
            for (int k = pattern.start()[row / 2]; k < pattern.start()[row / 2 + 1]; k++) {
                column[place++] = 2 * pattern.column()[k];
                column[place++] = 2 * pattern.column()[k] + 1;
            }
            start[row + 1] = place;
        }
        return new SparseMatrix(doubled(pattern.halo()), start, column, new double[column.length]);
    }

    private static Halo doubled(Halo cells) {
        double[] homes = new double[2 * cells.size()];
        Arrays.setAll(homes, k -> k % 2 == 0 ? cells.communicator().rank() : k - 1);
        cells.share(homes, 2);
        int owned = 2 * cells.owned();
        int[] ranks = new int[homes.length - owned];
        int[] indices = new int[ranks.length];
        Arrays.setAll(ranks, ghost -> (int) homes[owned + ghost & ~1]);
        Arrays.setAll(indices, ghost -> (int) homes[owned + ghost | 1] + ghost % 2);
        return new Halo(cells.communicator(), owned, ranks, indices);
    }
}
