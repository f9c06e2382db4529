package org.imbibe.physics.twophase.capillary;

import java.util.Arrays;
import java.util.Optional;
import org.imbibe.api.SimulationException;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.transport.Exchange;
import org.jspecify.annotations.Nullable;

/** Solves the equations of a substep. Each cell has its own limit on a change, which shrinks when its changes alternate. */
final class Newton implements AutoCloseable {
    private static final int MOST_ITERATIONS = 30;
    private static final double LONGEST_CHANGE = 0.2;

    /** The last change of saturation. It is applied to the fluxes, so the error left is about its square. */
    private static final double TOLERANCE = 2e-4;

    /** The linear residual of the last change, which is an error in saturation. */
    private static final double LAST_RESIDUAL = 1e-6;

    private static final int QUICK_ITERATIONS = 60;

    /** The residual, relative to the scale it is given, at which a linear solver is expected to stop. */
    private static final double SOLVER_TOLERANCE = 1e-8;

    private final Network network;
    private final Model model;
    private final Equations equations;
    private final QuickSolver quick;
    private final double[] change;
    private final double[] lastChange;
    private final double[] limit;
    private LinearSolver.@Nullable Session session;
    private boolean hard;
    private int worstCell;

    Newton(Network network, Sites sites) {
        this.network = network;
        model = network.model;
        equations = new Equations(network, sites);
        quick = new QuickSolver(equations.matrix, model.problem().workers());
        change = new double[model.mesh().cellsWithGhosts()];
        lastChange = new double[network.cells];
        limit = new double[network.cells];
    }

    /** Returns what moves during the substep, or nothing if the iteration does not converge. */
    Optional<Exchange> solve(Substep substep, Corrections corrections, double[] guess) {
        double[] s = guess.clone();
        Arrays.fill(change, 0);
        Arrays.fill(lastChange, 0);
        Arrays.fill(limit, LONGEST_CHANGE);
        hard = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            update(substep, s);
            equations.linearize(substep, corrections, s);
            Arrays.fill(change, 0);
            double norm = quick.residualNorm(equations.residual, change);
            double floor = LAST_RESIDUAL + noise();
            double target = Math.max(1e-3 * norm, floor);
            quick.factor();
            if (!Double.isFinite(norm) || !solveLinear(target)) {
                break;
            }
            if (largestChange() <= TOLERANCE && solveLinear(floor) && largestChange() <= 2 * TOLERANCE) {
                return Optional.of(equations.exchange(substep, change));
            }
        }
        return Optional.empty();
    }

    /** Returns the cell of this process that changed most in the last iteration. */
    int worstCell() {
        return worstCell;
    }

    private double noise() {
        double sum = 0;
        for (double part : equations.noise) {
            sum += part * part;
        }
        return Math.sqrt(model.problem().communicator().sum(sum));
    }

    private boolean solveLinear(double target) {
        if (quick.solve(equations.residual, change, target, hard ? 0 : QUICK_ITERATIONS)) {
            return true;
        }
        hard = true;
        if (!(quick.residualNorm(equations.residual, change) < Double.MAX_VALUE)) {
            Arrays.fill(change, 0);
        }
        if (session == null) {
            session = model.problem().keys().solver.open();
        }
        try {
            session.update(new LinearSystem(equations.matrix));
            double scale = target / SOLVER_TOLERANCE;
            for (int attempt = 0; attempt < 4; attempt++, scale /= 1000) {
                session.solve(equations.residual, change, scale);
                if (quick.residualNorm(equations.residual, change) <= 2 * target) {
                    return true;
                }
            }
            return false;
        } catch (SimulationException failed) {
            // A shorter substep has an easier matrix.
            return false;
        }
    }

    private double largestChange() {
        double largest = 0;
        for (int cell = 0; cell < network.cells; cell++) {
            if (Math.abs(change[cell]) > largest) {
                largest = Math.abs(change[cell]);
                worstCell = cell;
            }
        }
        return model.problem().communicator().max(largest);
    }

    private void update(Substep substep, double[] s) {
        // Manufactured sources heed no bounds.
        boolean bounded = model.problem().keys().exact == null;
        for (int cell = 0; cell < network.cells; cell++) {
            double wanted = change[cell];
            double last = Math.abs(lastChange[cell]);
            boolean alternates = wanted * lastChange[cell] < 0 && Math.abs(wanted) > last / 2;
            limit[cell] = alternates ? Math.max(last / 2, TOLERANCE / 4) : Math.min(LONGEST_CHANGE, 2 * limit[cell]);
            double next = s[cell] + Math.max(-limit[cell], Math.min(limit[cell], wanted));
            next = bounded ? Math.max(substep.lower[cell], Math.min(substep.upper[cell], next)) : next;
            lastChange[cell] = next - s[cell];
            s[cell] = next;
        }
        model.mesh().halo().share(s);
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}
