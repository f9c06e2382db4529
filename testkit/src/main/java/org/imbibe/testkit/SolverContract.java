package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.util.Arrays;
import org.imbibe.api.SimulationException;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.Preconditioner;

/** The contracts of linear solvers and preconditioners. Residuals are computed here, never taken on trust. */
final class SolverContract {
    /** What is asked of a solver that has no parameter {@code tolerance}. */
    private static final double USUAL_TOLERANCE = 1e-6;

    /** What rounding may add to the relative residual of these systems. */
    private static final double ROUND_OFF = 1e-12;

    private SolverContract() {}

    static void solver(Checks<LinearSolver> checks) {
        checks.add("the true residual of a symmetric system is within the tolerance", solver -> {
            solve(solver, Problem.of(1, 0, 1, false));
            solve(solver, Problem.of(1e3, 0, 1e-12, false));
        });
        checks.add(
                "the true residual of an unsymmetric system in two blocks is within the tolerance",
                solver -> solve(solver, Problem.of(10, 2, 1, true)));
        checks.add("follows new values and a new pattern", SolverContract::updates);
        checks.add("solves a zero right-hand side", solver -> {
            Problem problem = Problem.of(1, 0, 1, false);
            Arrays.fill(problem.right(), 0);
            require(Arrays.stream(attempt(solver, problem)).allMatch(x -> x == 0), () -> "the solution is not zero");
        });
        checks.add("leaves the system unchanged", solver -> {
            Problem problem = Problem.of(10, 2, 1, true);
            Problem twin = Problem.of(10, 2, 1, true);
            attempt(solver, problem);
            require(Arrays.equals(problem.right(), twin.right()), () -> "the right-hand side was changed");
            require(Arrays.equals(problem.values(), twin.values()), () -> "the matrix was changed");
        });
        checks.add("reports a system without a solution", SolverContract::refuses);
        checks.add(
                ThreadSafety.FACT,
                solver -> ThreadSafety.check(solver, 2, 1, i -> attempt(solver, Problem.of(1 + i, i, 1, false))));
    }

    private static double[] attempt(LinearSolver solver, Problem problem) {
        double[] solution = new double[problem.right().length];
        try (LinearSolver.Session session = solver.open()) {
            session.update(problem.system());
            int iterations = session.solve(problem.right(), solution, 0);
            require(iterations >= 0, () -> "it reports " + iterations + " iterations");
        }
        return solution;
    }

    private static void solve(LinearSolver solver, Problem problem) {
        requireSolved(solver, problem, attempt(solver, problem));
    }

    private static void requireSolved(LinearSolver solver, Problem problem, double[] solution) {
        double tolerance = Members.parameters(solver.getClass()).stream()
                .filter(field -> Members.key(field).equals("tolerance") && field.trySetAccessible())
                .mapToDouble(field ->
                        Members.read(field, solver) instanceof Number number ? number.doubleValue() : USUAL_TOLERANCE)
                .findFirst()
                .orElse(USUAL_TOLERANCE);
        double residual = problem.residual(solution);
        require(
                residual <= tolerance + ROUND_OFF,
                () -> "the relative residual is " + residual + ", above the tolerance " + tolerance);
    }

    private static void updates(LinearSolver solver) {
        Problem problem = Problem.of(1, 0, 1, false);
        double[] solution = new double[problem.right().length];
        try (LinearSolver.Session session = solver.open()) {
            session.update(problem.system());
            session.solve(problem.right(), solution, 0);
            System.arraycopy(Problem.of(10, 1, 1, false).values(), 0, problem.values(), 0, problem.values().length);
            session.update(problem.system());
            session.solve(problem.right(), solution, 0);
            requireSolved(solver, problem, solution);

            Problem small = Problem.impossible();
            small.values()[0] = 3;
            double[] pair = new double[2];
            session.update(small.system());
            session.solve(small.right(), pair, 0);
            requireSolved(solver, small, pair);
        }
    }

    private static void refuses(LinearSolver solver) {
        double[] solution;
        try {
            solution = attempt(solver, Problem.impossible());
        } catch (SimulationException expected) {
            return;
        }
        throw new AssertionError("it returns " + Arrays.toString(solution)
                + " for x - y = 1, y - x = 0.5, and must throw a SimulationException");
    }

    static void preconditioner(Checks<Preconditioner> checks) {
        checks.add("overwrites the correction with finite values, and nothing else", preconditioner -> {
            for (boolean twoBlocks : new boolean[] {false, true}) {
                Problem problem = Problem.of(10, 2, 1, twoBlocks);
                Problem twin = Problem.of(10, 2, 1, twoBlocks);
                double[] correction = apply(preconditioner, problem);
                require(
                        Arrays.stream(correction).allMatch(Double::isFinite),
                        () -> "the correction is not finite, or not overwritten");
                require(Arrays.stream(correction).anyMatch(x -> x != 0), () -> "the correction is zero");
                require(Arrays.equals(problem.right(), twin.right()), () -> "the residual was changed");
                require(Arrays.equals(problem.values(), twin.values()), () -> "the matrix was changed");
            }
        });
        checks.add(
                ThreadSafety.FACT,
                preconditioner -> ThreadSafety.check(
                        preconditioner, 2, 1, i -> apply(preconditioner, Problem.of(1 + i, i, 1, true))));
    }

    private static double[] apply(Preconditioner preconditioner, Problem problem) {
        double[] correction = new double[problem.right().length];
        Arrays.fill(correction, Double.NaN);
        preconditioner.build(problem.system()).apply(problem.right(), correction);
        return correction;
    }
}
