package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import java.util.Optional;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.TransportSolver;
import org.imbibe.forms.saturation.WettingTransfer;

/** Solves the equations of a substep. Each cell has its own limit on a change, which shrinks when its changes alternate. */
final class NewtonSolver implements AutoCloseable {
    private static final int MOST_ITERATIONS = 30;
    private static final double LONGEST_CHANGE = 0.2;

    /** The last change of saturation. It is applied to the fluxes, so the error left is about its square. */
    private static final double TOLERANCE = 2e-4;

    /** The linear residual of the last change, which is an error in saturation. */
    private static final double LAST_RESIDUAL = 1e-6;

    private static final double NOTABLE = 5e-4;

    /** A cell whose change would move less of its fluid keeps its linearization, and the next solve finds that change again. */
    private static final double NEGLIGIBLE = TOLERANCE;

    private final TwoPointNetwork network;

    private final TransportEquations equations;
    private final NewtonSystems systems;
    private final NonlinearGaussSeidel relaxation;
    private final double[] change;
    private final double[] lastChange;
    private final double[] limit;
    private int worstCell;

    NewtonSolver(TwoPointNetwork network, SiteProperties sites, LinearSolver solver, TransportSolver transportSolver) {
        this.network = network;

        equations = new TransportEquations(network, sites);
        systems = new NewtonSystems(equations, solver, transportSolver.open(equations.matrix, network.mesh.workers()));
        relaxation = new NonlinearGaussSeidel(network, equations);
        change = new double[network.mesh.cellsWithGhosts()];
        lastChange = new double[network.cells];
        limit = new double[network.cells];
    }

    /** Returns what moves during the substep, or nothing if the iteration does not converge. */
    Optional<WettingTransfer> solve(ImplicitSubstep substep, DeferredCorrections corrections, double[] guess) {
        double[] s = guess.clone();
        Arrays.fill(change, 0);
        Arrays.fill(lastChange, 0);
        Arrays.fill(limit, LONGEST_CHANGE);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            update(substep, s);
            if (iteration == 0) {
                equations.linearize(substep, corrections, s);
            } else {
                equations.follow(substep, corrections, s);
                // A stalled iteration has cells on a cliff of p_c, where a minute change moves much fluid.
                relaxation.relax(
                        substep, corrections, s, NOTABLE * Math.pow(0.1, Math.max(0, Math.min(5, iteration - 5))));
            }
            Arrays.fill(change, 0);
            double norm = systems.prepare(iteration == 0, change);
            double floor = LAST_RESIDUAL + noise();
            if (!Double.isFinite(norm) || !systems.solve(substep, change, Math.max(1e-3 * norm, floor))) {
                break;
            }
            if (largestChange() <= TOLERANCE
                    && systems.solve(substep, change, floor)
                    && largestChange() <= 2 * TOLERANCE) {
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
        return Math.sqrt(network.mesh.halo().communicator().sum(sum));
    }

    private double largestChange() {
        double largest = 0;
        for (int cell = 0; cell < network.cells; cell++) {
            if (Math.abs(change[cell]) > largest) {
                largest = Math.abs(change[cell]);
                worstCell = cell;
            }
        }
        return network.mesh.halo().communicator().max(largest);
    }

    private void update(ImplicitSubstep substep, double[] s) {
        for (int cell = 0; cell < network.cells; cell++) {
            double wanted = Math.abs(change[cell]) * equations.stiffness(cell) < NEGLIGIBLE ? 0 : change[cell];
            double last = Math.abs(lastChange[cell]);
            boolean alternates = wanted * lastChange[cell] < 0 && Math.abs(wanted) > last / 2;
            limit[cell] = alternates ? Math.max(last / 2, TOLERANCE / 4) : Math.min(LONGEST_CHANGE, 1.5 * limit[cell]);
            double next = s[cell] + Math.max(-limit[cell], Math.min(limit[cell], wanted));
            next = Math.max(substep.floor(cell), Math.min(substep.ceiling(cell), next));
            lastChange[cell] = next - s[cell];
            s[cell] = next;
        }
        network.mesh.halo().share(s);
    }

    @Override
    public void close() {
        systems.close();
    }
}
