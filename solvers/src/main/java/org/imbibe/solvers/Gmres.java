package org.imbibe.solvers;

import jakarta.inject.Inject;
import java.util.List;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.factor.Elimination;
import org.imbibe.solvers.factor.IncompleteLu;
import org.imbibe.solvers.factor.SparseLu;
import org.imbibe.solvers.krylov.GmresSession;
import org.imbibe.solvers.sparse.SquareInverse;

/** Restarted flexible GMRES. */
@Plugin(name = "gmres", description = "Restarted GMRES, by default with algebraic multigrid.")
public final class Gmres implements LinearSolver {
    static final int RESTART = 40;
    static final String ADVICE = "Raise solver.max-iterations or solver.tolerance, or try solver = direct.";

    /** The multiplications that a factorization may take as a last resort. */
    private static final double MOST_WORK = 3e9;

    @Parameter(value = "The preconditioner.", plugin = "multigrid")
    Preconditioner preconditioner;

    @Parameter(value = "The residual at which to stop, relative to the scale of the equations.", above = 0, below = 1)
    double tolerance = 1e-6;

    @Parameter(value = "The most iterations in one solve.", min = 1)
    int maxIterations = 1000;

    @Parameter(value = "The most iterations between restarts.", min = 1, max = 1000)
    int restart = RESTART;

    @Parameter("Whether to turn to other preconditioners when the chosen one would not converge in time.")
    boolean fallback = true;

    @Inject
    Workers workers;

    @Override
    public Session open() {
        return open(
                preconditioner, new GmresSession.Limits(tolerance, maxIterations, restart, ADVICE), fallback, workers);
    }

    static Session open(Preconditioner first, GmresSession.Limits limits, boolean fallback, Workers workers) {
        Preconditioner combined =
                system -> BlockSolver.whole(system, (rows, halo) -> new TransportInverse(rows, halo, workers));
        return new GmresSession(fallback ? List.of(first, combined, Gmres::factors) : List.of(first), limits, workers);
    }

    /** Complete factors of this process's rows if they are affordable, or else incomplete ones. */
    private static Preconditioner.Inverse factors(LinearSystem system) {
        return BlockSolver.whole(
                system,
                (rows, halo) -> Elimination.plan(rows.square(), MOST_WORK)
                        .<SquareInverse>map(plan -> new SparseLu(rows, plan))
                        .orElseGet(() -> new IncompleteLu(rows)));
    }

    @Override
    public boolean distributes() {
        return true;
    }
}
