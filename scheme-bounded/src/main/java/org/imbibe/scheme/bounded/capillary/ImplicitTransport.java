package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.TransportSolver;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ManufacturedSolution;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.scheme.bounded.advection.ExplicitTransport;
import org.imbibe.scheme.bounded.advection.MeanTransport;

/**
 * Moves the cell means by the total flow, buoyancy and capillarity together, in backward Euler substeps whose length only
 * accuracy limits. Where capillarity is weak, the explicit transport supplies the advection and keeps fronts sharp.
 */
public final class ImplicitTransport implements MeanTransport {
    /** The mean implicit change of saturation that a substep aims at, over the case's tolerance for a step. */
    private static final double MEAN_CHANGE = 0.15;

    /** The same for a typical cell among those that change, so that a small plume in a large domain counts. */
    private static final double TYPICAL_CHANGE = 5;

    private static final int MOST_FAILURES = 12;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final Fluids fluids;
    private final Schedule schedule;
    private final ManufacturedSolution exact;
    private final Buoyancy gravityTerms;
    private final ProcessFaces cuts;
    private final ConservativeUpdate update;
    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final ExplicitPredictor predictor;
    private final NonOrthogonalCorrection skew;
    private final MidpointCorrection midpoint;
    private final NewtonSolver newton;
    private final CapillaryStepLimit stepLimit;
    private double stableStep = Double.POSITIVE_INFINITY;

    @Inject
    ImplicitTransport(
            PorousMedium medium,
            Fluids fluids,
            Schedule schedule,
            ManufacturedSolution exact,
            Buoyancy gravityTerms,
            ProcessFaces cuts,
            TwoPointNetwork network,
            ExplicitTransport advection,
            ConservativeUpdate update,
            LinearSolver solver,
            TransportSolver transportSolver) {
        mesh = medium.mesh();
        this.medium = medium;
        this.fluids = fluids;
        this.schedule = schedule;
        this.exact = exact;
        this.gravityTerms = gravityTerms;
        this.cuts = cuts;
        this.network = network;
        this.update = update;
        sites = new SiteProperties(network);
        predictor = new ExplicitPredictor(network, sites, advection, update);
        skew = new NonOrthogonalCorrection(network, sites);
        midpoint = new MidpointCorrection(network, sites);
        newton = new NewtonSolver(network, sites, solver, transportSolver);
        stepLimit = new CapillaryStepLimit(network, sites, schedule);
    }

    @Override
    public WettingTransfer move(State now, Flow flow, double step) {
        FaceRegimes regimes = prepare(now, flow);
        Totals totals = new Totals(flow);
        State state = now;
        double left = step;
        double wanted = regimes.anyWeak ? step : firstLength(now);
        int failures = 0;
        while (left > 0) {
            double length = left / Math.max(1, Math.ceil(left / wanted - 0.2));
            ImplicitSubstep substep = new ImplicitSubstep(regimes, sites, state, length, exact.given());
            DeferredCorrections corrections = predictor.predict(substep);
            skew.correct(substep, state.saturation(), corrections);
            midpoint.correct(substep, corrections);
            WettingTransfer moved = newton.solve(substep, corrections, guess(substep, corrections))
                    .filter(exchange -> new OutflowLimiter(substep, sites, cuts, exchange).settle())
                    .orElse(null);
            if (moved == null) {
                requireHope(++failures);
                wanted = length / 4;
                continue;
            }
            State next = update.apply(moved, state, flow, length).state();
            double excess = excess(state.saturation(), next.saturation(), corrections.reference);
            if (excess > 2 && length > 1e-6 * step) {
                wanted = length / (2 * excess);
                continue;
            }
            totals.add(moved, length);
            state = next.after(state);
            left -= length;
            failures = 0;
            wanted = length * Math.min(3, 1 / excess);
        }
        requireStable(flow, now, state, step);
        return totals.exchange(step);
    }

    /** Returns the step that keeps the flow stable, as the last move showed it. */
    @Override
    public double longestStep(State now) {
        return stableStep;
    }

    private void requireStable(Flow flow, State now, State next, double step) {
        stableStep = stepLimit.stableStep(flow, now, next, step);
        if (stableStep < step / 2) {
            throw new StepTooLong(
                    "capillary pressure builds up against the flow too fast", Math.max(0.2, stableStep / step));
        }
    }

    private FaceRegimes prepare(State now, Flow flow) {
        if (fluids.unequal()) {
            double[] pressure = flow.pressure().means();
            Arrays.setAll(sites.ratio, site -> fluids.packingRatio(pressure[network.cell[site]]));
            Arrays.setAll(sites.mobilityRatio, site -> fluids.mobilityRatio(pressure[network.cell[site]]));
        }
        sites.findEnds();
        sites.evaluate(now.saturation(), now.time());
        return new FaceRegimes(network, flow, sites, gravityTerms.conductances());
    }

    /** Returns the length that would have suited the last step. */
    private double firstLength(State now) {
        State previous = now.previous();
        return previous == null
                ? Double.POSITIVE_INFINITY
                : (now.time() - previous.time())
                        / excess(previous.saturation(), now.saturation(), previous.saturation());
    }

    /** Returns the prediction if there is one, and otherwise continues the last change. */
    private static double[] guess(ImplicitSubstep substep, DeferredCorrections corrections) {
        State start = substep.start;
        State previous = start.previous();
        if (corrections.predicted || previous == null) {
            return corrections.reference;
        }
        double ahead = Math.min(1, substep.length / (start.time() - previous.time()));
        double[] guess = start.saturation().clone();
        Arrays.setAll(guess, cell -> guess[cell] + ahead * (guess[cell] - previous.saturation()[cell]));
        return guess;
    }

    /**
     * Returns how many times a change is larger than a substep aims at. The error of backward Euler grows with the part
     * of the change that the prediction has not made already.
     */
    private double excess(double[] before, double[] after, double[] predicted) {
        double[] pores = medium.poreVolume();
        double[] sums = new double[3];
        for (int cell = 0; cell < network.cells; cell++) {
            double change = Math.min(Math.abs(after[cell] - before[cell]), Math.abs(after[cell] - predicted[cell]));
            sums[0] += pores[cell];
            sums[1] += pores[cell] * change;
            sums[2] += pores[cell] * change * change;
        }
        mesh.halo().communicator().sum(sums);
        double tolerance = schedule.tolerance();
        return sums[1] == 0
                ? 0
                : Math.max(sums[1] / sums[0] / MEAN_CHANGE, sums[2] / sums[1] / TYPICAL_CHANGE) / tolerance;
    }

    private void requireHope(int failures) {
        if (failures >= MOST_FAILURES) {
            String place = network.cells == 0 ? "" : " near " + Positions.of(mesh, newton.worstCell());
            throw new StepTooLong("the implicit saturation equation did not converge" + place, 0.25);
        }
    }

    @Override
    public void close() {
        newton.close();
    }

    /** The sum of the substeps. It follows both phases, so that one which never crossed a face has exactly nothing. */
    private static final class Totals {
        private final Flow flow;
        private final WettingTransfer wetting;
        private final double[] nonwetting;

        Totals(Flow flow) {
            this.flow = flow;
            wetting = new WettingTransfer(
                    new double[flow.flux().length], new double[flow.terms().count()]);
            nonwetting = new double[flow.flux().length];
        }

        void add(WettingTransfer moved, double length) {
            for (int face = 0; face < nonwetting.length; face++) {
                wetting.faces()[face] += moved.faces()[face];
                nonwetting[face] += flow.flux()[face] * length - moved.faces()[face];
            }
            Arrays.setAll(wetting.terms(), term -> wetting.terms()[term] + moved.terms()[term]);
        }

        WettingTransfer exchange(double step) {
            for (int face = 0; face < nonwetting.length; face++) {
                if (Math.abs(nonwetting[face]) < Math.abs(wetting.faces()[face])) {
                    wetting.faces()[face] = flow.flux()[face] * step - nonwetting[face];
                }
            }
            return wetting;
        }
    }
}
