package org.imbibe.scheme.bounded.upwind;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Arrays;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.Loops;
import org.imbibe.forms.pressure.OutflowTiming;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.scheme.bounded.capillary.CapillaryStepLimit;
import org.jspecify.annotations.Nullable;

/** Backward Euler substeps under a constant total flow, each as long as a typical change of saturation allows. */
final class ImplicitUpwindStage implements SaturationStage {
    /** The change that a substep aims at in a typical cell among those that change, over the case's tolerance. */
    private static final double TYPICAL_CHANGE = 2.5;

    private static final int MOST_FAILURES = 6;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final double aim;
    private final BackwardEulerStep newton;
    private final ConservativeUpdate update;
    private final CellMeanSensors sensors;
    private final @Nullable CapillaryStepLimit limit;
    private double stableStep = Double.POSITIVE_INFINITY;

    @Inject
    ImplicitUpwindStage(
            PorousMedium medium,
            Schedule schedule,
            BackwardEulerStep newton,
            ConservativeUpdate update,
            CellMeanSensors sensors,
            OutflowTiming timing,
            MaterialLaws materials,
            Provider<CapillaryStepLimit> limit) {
        this.limit = materials.capillary() ? limit.get() : null;
        this.medium = medium;
        this.newton = newton;
        this.update = update;
        this.sensors = sensors;
        mesh = medium.mesh();
        aim = TYPICAL_CHANGE * schedule.tolerance();
        timing.follow((now, step) -> (1 + 1 / count(step, suitedLength(now))) / 2);
    }

    @Override
    public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
        newton.begin(now, flow);
        WettingTransfer total = new WettingTransfer(
                new double[flow.flux().length], new double[flow.terms().count()]);
        State state = now;
        double wanted = suitedLength(now);
        int failures = 0;
        for (double left = step; left > 0; ) {
            double length = left / count(left, wanted);
            WettingTransfer moved = newton.solve(state, flow.terms(), length, guess(state, length))
                    .orElse(null);
            if (moved == null) {
                if (++failures > MOST_FAILURES) {
                    throw new StepTooLong("the implicit saturation equation did not converge", 0.25);
                }
                wanted = length / 4;
                continue;
            }
            Arrays.setAll(total.faces(), face -> total.faces()[face] + moved.faces()[face]);
            Arrays.setAll(total.terms(), term -> total.terms()[term] + moved.terms()[term]);
            left -= length;
            failures = 0;
            if (left > 0) {
                state = update.apply(moved, state, flow, length).state().after(state);
                wanted = Math.min(3 * length, suitedLength(state));
            }
        }
        StepResult result = update.apply(total, now, flow, step);
        if (limit != null) {
            stableStep = limit.after(flow, now, result.state(), step);
        }
        return result;
    }

    @Override
    public double longestLaggedStep() {
        return stableStep;
    }

    private static double count(double span, double wanted) {
        return Math.max(1, Math.ceil(span / wanted - 0.2));
    }

    /** Returns the length at which the change that led to a state would have been that which substeps aim at. */
    private double suitedLength(State state) {
        State previous = state.previous();
        if (previous == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[] pores = medium.poreVolume();
        double[] totals = Loops.sums(mesh.workers(), mesh.cells(), (from, to) -> {
            double[] sums = new double[2];
            for (int cell = from; cell < to; cell++) {
                double change = Math.abs(state.saturation()[cell] - previous.saturation()[cell]);
                sums[0] += pores[cell] * change;
                sums[1] += pores[cell] * change * change;
            }
            return sums;
        });
        mesh.halo().communicator().sum(totals);
        return totals[1] > 0
                ? (state.time() - previous.time()) * aim * totals[0] / totals[1]
                : Double.POSITIVE_INFINITY;
    }

    /** Continues the last change. */
    private static double[] guess(State state, double length) {
        State previous = state.previous();
        double[] now = state.saturation();
        double[] before = previous == null ? now : previous.saturation();
        double ahead = previous == null ? 0 : Math.min(1, length / (state.time() - previous.time()));
        double[] guess = new double[now.length];
        Arrays.setAll(guess, cell -> Math.max(0, Math.min(1, now[cell] + ahead * (now[cell] - before[cell]))));
        return guess;
    }

    @Override
    public SensorReadings read(State now, @Nullable Entropy entropy) {
        return sensors.read(now, entropy);
    }
}
