package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.TransportSolver;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.scheme.bounded.advection.ExplicitTransport;
import org.imbibe.scheme.bounded.advection.MeanTransport;

/**
 * Moves the cell means by the total flow, buoyancy and capillarity together, in implicit substeps whose length only their
 * error limits.
 */
public final class ImplicitTransport implements MeanTransport {
    private static final int MOST_FAILURES = 12;

    private final Mesh mesh;

    private final Buoyancy gravityTerms;
    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final ExplicitPredictor predictor;
    private final SubstepMethods methods;
    private final CapillaryStepLimit stepLimit;
    private double stableStep = Double.POSITIVE_INFINITY;

    @Inject
    ImplicitTransport(
            PorousMedium medium,
            Schedule schedule,
            ManufacturedSolution exact,
            Buoyancy gravityTerms,
            ProcessFaces cuts,
            TwoPointNetwork network,
            EntryBarriers barriers,
            ExplicitTransport advection,
            ConservativeUpdate update,
            LinearSolver solver,
            TransportSolver transportSolver) {
        mesh = medium.mesh();

        this.gravityTerms = gravityTerms;
        this.network = network;
        sites = new SiteProperties(network);
        predictor = new ExplicitPredictor(network, sites, advection, update);
        NewtonSolver newton = new NewtonSolver(network, sites, solver, transportSolver);
        methods = new SubstepMethods(network, sites, newton, cuts, update, schedule.tolerance(), exact.given());
        stepLimit = new CapillaryStepLimit(network, sites, barriers, schedule);
    }

    @Override
    public WettingTransfer move(State now, Flow flow, double step) {
        FaceRegimes regimes = FaceRegimes.atStart(network, sites, gravityTerms, now, flow);
        Totals totals = new Totals(flow);
        State state = now;
        double left = step;
        boolean predicted = predictor.suits(regimes);
        double wanted = predicted ? step : methods.firstLength(now);
        int failures = 0;
        while (left > 0) {
            double length = left / Math.max(1, Math.ceil(left / wanted - 0.2));
            ImplicitSubstep substep = methods.substep(regimes, state, length);
            Optional<DeferredCorrections> prediction = predicted ? predictor.predict(substep) : Optional.empty();
            predicted = prediction.isPresent();

            SubstepMethods.Outcome outcome = (prediction.isPresent()
                            ? methods.afterPrediction(substep, prediction.get())
                            : methods.inTwoStages(substep))
                    .orElse(null);
            if (outcome == null) {
                requireHope(++failures);
                wanted = length / 4;
                continue;
            }
            if (outcome.excess() > 2 && length > 1e-6 * step) {
                wanted = length / (1.5 * outcome.excess());
                continue;
            }
            totals.add(outcome.moved(), length);

            state = outcome.next().after(state);
            left -= length;
            failures = 0;
            wanted = length * Math.min(3, 1 / outcome.excess());
        }
        stableStep = stepLimit.stableStep(flow, now, state, step);
        return totals.exchange(step);
    }

    /** Returns the step that keeps the flow stable, as the last move showed it. */
    @Override
    public double longestLaggedStep() {
        return stableStep;
    }

    private void requireHope(int failures) {
        if (failures >= MOST_FAILURES) {
            String place = network.cells == 0 ? "" : " near " + Positions.of(mesh, methods.worstCell());
            throw new StepTooLong("the implicit saturation equation did not converge" + place, 0.25);
        }
    }

    @Override
    public void close() {
        methods.close();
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
