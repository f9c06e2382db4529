package org.imbibe.scheme.bounded.capillary;

import org.imbibe.api.SimulationException;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.api.solver.TransportSolver;
import org.jspecify.annotations.Nullable;

/** Solves the linearized equations: by the {@link TransportSolver} while that suffices, and then by the case's solver. */
final class NewtonSystems implements AutoCloseable {
    private static final int QUICK_ITERATIONS = 50;

    /** The residual, relative to the scale it is given, at which the case's solver is expected to stop. */
    private static final double SOLVER_TOLERANCE = 1e-6;

    private final LinearSolver solver;
    private final TransportEquations equations;
    private final TransportSolver.Session quick;
    private LinearSolver.@Nullable Session session;
    private boolean hard;

    NewtonSystems(TransportEquations equations, LinearSolver solver, TransportSolver.Session quick) {
        this.equations = equations;
        this.solver = solver;
        this.quick = quick;
    }

    /**
     * Takes up a new linearization, and returns the norm of the residual that a change leaves.
     *
     * @param first whether it is the first of its substep
     */
    double prepare(boolean first, double[] change) {
        hard &= !first;
        quick.factor();
        return quick.residualNorm(equations.residual, change);
    }

    /** Improves the change until its residual, in units of saturation, meets the target. Returns whether it does. */
    boolean solve(ImplicitSubstep substep, double[] change, double target) {
        double[] start = change.clone();
        if (quick.solve(equations.residual, change, target, hard ? 0 : QUICK_ITERATIONS)) {
            return true;
        }
        hard = true;
        if (!(quick.residualNorm(equations.residual, change) < quick.residualNorm(equations.residual, start))) {
            System.arraycopy(start, 0, change, 0, start.length);
        }
        try {
            return solveBalances(substep.amount, change, target);
        } catch (SimulationException failed) {
            // A shorter substep has an easier matrix.
            return false;
        }
    }

    /** The case's solver gets rows of amounts, whose columns sum to the storage. It may overlook cells with few pores. */
    private boolean solveBalances(double[] amount, double[] change, double target) {
        SparseMatrix matrix = equations.matrix;
        double[] value = new double[matrix.value().length];
        double[] right = new double[matrix.columns()];
        double[] sums = {0, matrix.rows()};
        for (int row = 0; row < matrix.rows(); row++) {
            for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
                value[k] = amount[row] * matrix.value()[k];
            }
            right[row] = amount[row] * equations.residual[row];
            sums[0] += amount[row];
        }
        matrix.halo().communicator().sum(sums);
        if (session == null) {
            session = solver.open();
        }
        session.update(new LinearSystem(new SparseMatrix(matrix.halo(), matrix.start(), matrix.column(), value)));
        double scale = target * sums[0] / sums[1] / SOLVER_TOLERANCE;
        for (int attempt = 0; attempt < 4; attempt++) {
            session.solve(right, change, scale);
            if (quick.residualNorm(equations.residual, change) <= 2 * target) {
                return true;
            }
            scale /= 300;
        }
        return quick.solve(equations.residual, change, 2 * target, QUICK_ITERATIONS);
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}
