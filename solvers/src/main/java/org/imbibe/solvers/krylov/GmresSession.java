package org.imbibe.solvers.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.imbibe.api.SimulationException;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.sparse.Csr;
import org.jspecify.annotations.Nullable;

/** Restarts GMRES until the true residual is small enough. */
public final class GmresSession implements LinearSolver.Session {
    /** Cycles shorten, though not below {@link #SHORTEST}, to keep their vectors within this many numbers. */
    private static final double MOST_NUMBERS = 3e7;

    private static final int SHORTEST = 8;

    /** Rounding noise above this share of the data means a singular matrix, whose solution has run away. */
    private static final double HIGHEST_FLOOR = 1e-3;

    /** A residual that has stopped falling within this factor of the estimated floor is at the floor. */
    private static final double FLOOR_MARGIN = 16;

    private final Limits limits;
    private final Workers workers;
    private final PreconditionerReuse upkeep;
    private @Nullable Problem problem;

    /**
     * When to stop.
     *
     * @param tolerance the residual to reach, relative to the scale of the solve
     * @param iterations the most in one solve
     * @param restart the most in one cycle
     * @param advice what to tell the user upon failure
     */
    public record Limits(double tolerance, int iterations, int restart, String advice) {}

    private record Problem(LinearSystem system, Csr matrix, Arnoldi arnoldi) {}

    /** Opens a session that turns to the next of the preconditioners whenever one is too slow. */
    public GmresSession(List<Preconditioner> preconditioners, Limits limits, Workers workers) {
        this.limits = limits;
        this.workers = workers;
        this.upkeep = new PreconditionerReuse(preconditioners);
    }

    @Override
    public void update(LinearSystem system) {
        SparseMatrix matrix = system.matrix();
        Halo halo = matrix.halo();
        Problem last = problem;
        boolean same = last != null
                && last.system.matrix().column() == matrix.column()
                && last.system.matrix().columns() == matrix.columns()
                && last.system.split() == system.split();
        double[] greatest = {same ? 0 : 1, halo.size()};
        halo.communicator().max(greatest);
        if (last != null && greatest[0] == 0) {
            upkeep.valuesChanged();
            problem = new Problem(system, last.matrix.with(matrix.value()), last.arnoldi);
        } else {
            upkeep.patternChanged();
            int length = (int) Math.min(limits.restart, Math.max(SHORTEST, MOST_NUMBERS / (2 * greatest[1])));
            Csr rows = Csr.view(matrix, 0, matrix.rows());
            problem = new Problem(system, rows, new Arnoldi(halo, length, workers));
        }
    }

    @Override
    public int solve(double[] right, double[] solution, double scale) {
        Problem current = Objects.requireNonNull(problem, "update comes before solve");
        Arnoldi arnoldi = current.arnoldi;
        Arnoldi.Residual residual = arnoldi.residual(current.matrix, right, solution);
        if (!Double.isFinite(residual.norm())) {
            throw new SimulationException("The linear system or its first guess holds a value that is not finite."
                    + " Check the laws and the fields for NaN or overflow.");
        }
        if (residual.right() == 0) {
            Arrays.fill(solution, 0);
            return 0;
        }
        double unit = scale > 0 ? scale : residual.right();
        int iterations = 0;
        boolean stalled = false;
        while (residual.norm() > target(residual, unit, stalled)) {
            int left = limits.iterations - iterations;
            double before = residual.norm();
            if (left <= 0) {
                throw failure(before / unit, iterations);
            }
            double target = target(residual, unit, false);
            Preconditioner.Inverse inverse = upkeep.inverse(current.system);
            int most = Math.min(left, upkeep.patience(before / target));
            int count = arnoldi.cycle(current.matrix, inverse, solution, before, target, most);
            iterations += count;
            residual = arnoldi.residual(current.matrix, right, solution);
            if (!Double.isFinite(residual.norm())) {
                throw failure(residual.norm(), iterations);
            }
            double gain = before / residual.norm();
            upkeep.record(count, gain);
            stalled = gain < 2;
            double needed = count * Math.log(residual.norm() / target(residual, unit, stalled));
            if (needed > 0 && needed > Math.log(gain) * (left - count) / 3) {
                upkeep.escalate();
            }
        }
        arnoldi.release();
        if (iterations > 0 && residual.floor() > highestFloor(residual, unit)) {
            throw new SimulationException("The linear system is singular: its solution is lost in rounding. Check that"
                    + " every part of the domain has a pressure boundary, a well on pressure, or rates that balance.");
        }
        return iterations;
    }

    private double target(Arnoldi.Residual residual, double unit, boolean stalled) {
        double floor = (stalled ? FLOOR_MARGIN : 1) * residual.floor();
        return Math.max(limits.tolerance * unit, Math.min(floor, highestFloor(residual, unit)));
    }

    private static double highestFloor(Arnoldi.Residual residual, double unit) {
        return HIGHEST_FLOOR * Math.max(unit, residual.right());
    }

    private SimulationException failure(double reached, int iterations) {
        return new SimulationException(String.format(
                Locale.ROOT,
                "The linear solver did not converge: the relative residual is %.2e after %d iterations. %s",
                reached,
                iterations,
                limits.advice));
    }
}
