package org.imbibe.scheme.bounded.coupling;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.SimulationException;
import org.imbibe.api.solver.CoupledSolver;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.scheme.bounded.capillary.PhaseBalances;

/**
 * Steps whose flow is that of their final saturations. Newton's method solves the {@link PhaseBalances} for pressure and
 * saturation together. The pressure form then gives the flow of those saturations, and the saturation form moves the
 * fluids in it. So the result is conservative, bounded and of that form's order in space, however far Newton's method came.
 */
final class ImplicitStage implements Coupling.Stage {
    private static final int MOST_ITERATIONS = 20;

    /** After this many iterations, a saturation that turns back goes at most half of the way. */
    private static final int FREE_ITERATIONS = 3;

    private static final double LONGEST_CHANGE = 0.1;

    /** The last change of Newton's method, as a share of the step's own change of saturation. */
    private static final double TOLERANCE = 0.04;

    private static final double REDUCTION = 1e-2;

    private final PressureStage pressure;
    private final SaturationStage saturation;
    private final PorousMedium medium;
    private final Fluids fluids;
    private final PhaseBalances balances;
    private final CoupledSolver.Session session;
    private final Mesh mesh;
    private final double[] change;

    /** Whether the final flow is close enough to that of Newton's method to be stable at any step. */
    private final boolean stable;

    /** Whether the last step is free of the limits on a lagged flow. */
    private boolean trusted;

    @Inject
    ImplicitStage(
            PressureStage pressure,
            SaturationStage saturation,
            PorousMedium medium,
            Fluids fluids,
            PhaseBalances balances,
            CoupledSolver solver) {
        this.pressure = pressure;
        this.saturation = saturation;
        this.medium = medium;
        this.fluids = fluids;
        this.balances = balances;
        mesh = medium.mesh();
        stable = !balances.mixed() || pressure.upwindsImplicitly();
        session = solver.open(balances.pattern, mesh.workers());
        change = new double[balances.residual.length];
    }

    @Override
    public StepResult advance(State now, double step) {
        Flow first = pressure.solveImplicitly(now, now, step);
        PhaseBalances.Step equations = balances.begin(now, first, step);
        double[] p = first.pressure().means().clone();
        double[] s = continued(now, step, equations);
        double[] last = new double[s.length];
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            equations.linearize(p, s);
            equations.precondition();
            solve();
            update(equations, p, s, last, iteration > FREE_ITERATIONS);
            if (settled(now.saturation(), s, last)) {
                State end = estimate(now, step, first.pressure(), p, s);
                Flow flow = pressure.solveImplicitly(now, end, step);
                StepResult result = saturation.advance(now, end, flow, step);
                // A barrier that holds in the iteration must not give way to a flow that would have stopped in time.
                trusted = stable
                        && (!equations.breached(result.state().saturation()) || equations.breached(rounded(s, now)));
                return new StepResult(result.state(), result.balance(), flow, iteration, trusted);
            }
        }
        throw new StepTooLong("pressure and saturation did not converge together", 0.4);
    }

    private static double[] continued(State now, double step, PhaseBalances.Step equations) {
        double[] s = now.saturation().clone();
        State previous = now.previous();
        if (previous != null) {
            double share = Math.min(1, step / (now.time() - previous.time()));
            Arrays.setAll(
                    s, cell -> equations.admissible(cell, s[cell] + share * (s[cell] - previous.saturation()[cell])));
        }
        return s;
    }

    /** Applies the change, with a limit on that of each saturation (Appleyard's chop). */
    private void update(PhaseBalances.Step equations, double[] p, double[] s, double[] last, boolean damped) {
        for (int cell = 0; cell < s.length; cell++) {
            double wanted = change[2 * cell + 1];
            double limit = damped && wanted * last[cell] < 0 ? Math.abs(last[cell]) / 2 : LONGEST_CHANGE;
            double next = equations.admissible(cell, s[cell] + Math.max(-limit, Math.min(limit, wanted)));
            last[cell] = next - s[cell];
            s[cell] = next;
            p[cell] += change[2 * cell];
        }
    }

    @Override
    public double longestStep(double lagged, double wanted) {
        return trusted ? Double.POSITIVE_INFINITY : lagged;
    }

    /** Leaves out the changes that are within the error of the iteration. */
    private static double[] rounded(double[] s, State now) {
        double[] rounded = new double[s.length];
        Arrays.setAll(
                rounded, cell -> Math.abs(s[cell] - now.saturation()[cell]) < 1e-3 ? now.saturation()[cell] : s[cell]);
        return rounded;
    }

    private void solve() {
        try {
            session.solve(balances.blocks, balances.residual, change, REDUCTION);

        } catch (SimulationException failed) {
            throw new StepTooLong("the linear solver failed on pressure and saturation together", 0.4);
        }
        mesh.halo().share(change, 2);
    }

    private State estimate(State now, double step, PressureField first, double[] p, double[] s) {
        CellPolynomials function = now.function();
        return State.ofSaturation(
                medium,
                fluids,
                now.time() + step,
                s,
                function == null ? null : shifted(function, s),
                new PressureField(shifted(first.function(), p), p, first.velocity()));
    }

    private static CellPolynomials shifted(CellPolynomials function, double[] means) {
        CellPolynomials copy = function.plus(0);
        copy.shiftTo(means);
        return copy;
    }

    private boolean settled(double[] start, double[] s, double[] last) {
        double[] pores = medium.poreVolume();
        double[] sums = new double[2];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[0] += pores[cell] * Math.abs(last[cell]);
            sums[1] += pores[cell] * (Math.abs(s[cell] - start[cell]) + 1e-7);
        }
        mesh.halo().communicator().sum(sums);

        return sums[0] <= TOLERANCE * sums[1];
    }
}
