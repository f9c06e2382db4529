package org.imbibe.solvers;

import java.util.List;
import java.util.Locale;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.solvers.factor.Elimination;
import org.imbibe.solvers.factor.SparseLu;
import org.imbibe.solvers.krylov.GmresSession;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** Sparse LU factors. GMRES refines their solution down to rounding, which takes one or two iterations. */
@Plugin(name = "direct", description = "Sparse LU factors from EJML, for small systems in one process.")
public final class Direct implements LinearSolver {
    private static final int MOST_REFINEMENTS = 20;

    @Override
    public Session open() {
        String advice = "The matrix is singular, or nearly so.";
        return new GmresSession(
                List.of(system -> BlockSolver.whole(system, (rows, halo) -> factor(rows))),
                new GmresSession.Limits(0, MOST_REFINEMENTS, MOST_REFINEMENTS, advice),
                Workers.SERIAL);
    }

    private static SquareInverse factor(Csr matrix) {
        return new SparseLu(
                matrix, Elimination.plan(matrix, Elimination.MOST_WORK).orElseThrow(() -> tooLarge(matrix)));
    }

    private static InputException tooLarge(Csr matrix) {
        return new InputException(
                "solver",
                String.format(
                        Locale.ROOT,
                        "A system of %,d unknowns is too large for the direct solver, which takes at most %,d unknowns,"
                                + " %.0e multiplications and half of the heap. Use solver = gmres.",
                        matrix.rows(),
                        Elimination.MOST_UNKNOWNS,
                        Elimination.MOST_WORK));
    }
}
