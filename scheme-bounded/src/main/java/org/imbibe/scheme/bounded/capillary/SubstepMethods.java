package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import java.util.Optional;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.physics.twophase.model.State;

/** The two ways to take one implicit substep, each with an estimate of its error. */
final class SubstepMethods implements AutoCloseable {
    /** The share of a substep that each stage takes implicitly. */
    private static final double STAGE = 1 - Math.sqrt(0.5);

    // What a substep aims at, over the case's tolerance: as a mean over all pores, and as a mean over the cells that
    // change,
    // so that a small plume in a large domain counts.
    private static final double MEAN_CHANGE = 0.15;
    private static final double TYPICAL_CHANGE = 5;
    private static final double MEAN_ERROR = 0.04;
    private static final double TYPICAL_ERROR = 1.2;

    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final NewtonSolver newton;
    private final ProcessFaces cuts;
    private final ConservativeUpdate update;
    private final NonOrthogonalCorrection skew;
    private final SlopeCorrection slopes;
    private final double tolerance;
    private final boolean manufactured;

    /**
     * A substep that converged.
     *
     * @param excess how many times it was longer than its error allows
     */
    record Outcome(WettingTransfer moved, State next, double excess) {}

    SubstepMethods(
            TwoPointNetwork network,
            SiteProperties sites,
            NewtonSolver newton,
            ProcessFaces cuts,
            ConservativeUpdate update,
            double tolerance,
            boolean manufactured) {
        this.network = network;
        this.sites = sites;
        this.newton = newton;
        this.cuts = cuts;
        this.update = update;
        this.tolerance = tolerance;
        this.manufactured = manufactured;
        skew = new NonOrthogonalCorrection(network, sites);
        slopes = new SlopeCorrection(network, sites);
    }

    ImplicitSubstep substep(FaceRegimes regimes, State start, double length) {
        return new ImplicitSubstep(regimes, sites, start, length, manufactured);
    }

    /** Returns a first length of substep, from the change in the last step. */
    double firstLength(State now) {
        State previous = now.previous();
        if (previous == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[] change = new double[network.cells];
        Arrays.setAll(change, cell -> Math.abs(now.saturation()[cell] - previous.saturation()[cell]));
        return (now.time() - previous.time()) / excess(change, change, 2 * MEAN_CHANGE, 2 * TYPICAL_CHANGE);
    }

    /** Takes a backward Euler step. Its error grows with the part of the change that the prediction has not made. */
    Optional<Outcome> afterPrediction(ImplicitSubstep substep, DeferredCorrections prediction) {
        double[] before = substep.start.saturation();
        skew.correct(substep, before, prediction);
        return solve(substep, prediction, prediction.reference).map(moved -> {
            State next = apply(moved, substep);
            double[] after = next.saturation();
            double[] change = new double[network.cells];
            Arrays.setAll(
                    change,
                    cell -> Math.min(
                            Math.abs(after[cell] - before[cell]), Math.abs(after[cell] - prediction.reference[cell])));
            return new Outcome(moved, next, excess(change, change, MEAN_CHANGE, TYPICAL_CHANGE));
        });
    }

    /**
     * Takes a step of the L-stable, second-order diagonally implicit Runge–Kutta method (Alexander, 1977). The first stage,
     * continued in a straight line, is a first-order result, and its distance from the second is the estimate of error.
     */
    Optional<Outcome> inTwoStages(ImplicitSubstep substep) {
        double[] before = substep.start.saturation();
        ImplicitSubstep stage = substep(substep.regimes, substep.start, STAGE * substep.length);
        sites.changeFrom(new double[0], 1);
        double[] guess = guess(stage);
        DeferredCorrections corrections = inSpace(stage, before, guess);
        sites.changeFrom(before, stage.length);
        WettingTransfer first = newton.solve(stage, corrections, guess).orElse(null);
        if (first == null) {
            return Optional.empty();
        }
        double[] midway = apply(first, stage).saturation();
        double[] ahead = continued(before, midway, 1 / STAGE);
        corrections = inSpace(substep, midway, ahead);
        corrections.blend(first, stage.length, 1 - STAGE);
        sites.changeFrom(continued(before, midway, 1 / STAGE - 1), stage.length);
        return solve(substep, corrections, ahead).map(moved -> {
            State next = apply(moved, substep);
            double[] after = next.saturation();
            double[] error = new double[network.cells];
            double[] change = new double[network.cells];
            for (int cell = 0; cell < error.length; cell++) {
                // What has settled within the first stage did not go on in a straight line, and is no error.
                error[cell] = Math.min(Math.abs(after[cell] - ahead[cell]), Math.abs(after[cell] - midway[cell]));
                change[cell] = Math.max(error[cell], Math.abs(after[cell] - before[cell]));
            }
            return new Outcome(moved, next, Math.sqrt(excess(error, change, MEAN_ERROR, TYPICAL_ERROR)));
        });
    }

    /** Returns the cell of this process that changed most in the last iteration. */
    int worstCell() {
        return newton.worstCell();
    }

    private DeferredCorrections inSpace(ImplicitSubstep substep, double[] saturation, double[] at) {
        DeferredCorrections corrections = new DeferredCorrections(substep, saturation);
        skew.correct(substep, saturation, corrections);
        slopes.correct(substep, at, corrections);
        return corrections;
    }

    private Optional<WettingTransfer> solve(ImplicitSubstep substep, DeferredCorrections corrections, double[] guess) {
        return newton.solve(substep, corrections, guess)
                .filter(moved -> new OutflowLimiter(substep, sites, cuts, moved).settle());
    }

    private State apply(WettingTransfer moved, ImplicitSubstep substep) {
        return update.apply(moved, substep.start, substep.regimes.flow, substep.length)
                .state();
    }

    /** Continues the last change. */
    private static double[] guess(ImplicitSubstep stage) {
        State start = stage.start;
        State previous = start.previous();
        return previous == null
                ? start.saturation()
                : continued(
                        previous.saturation(),
                        start.saturation(),
                        1 + Math.min(1, stage.length / (start.time() - previous.time())));
    }

    private static double[] continued(double[] from, double[] to, double times) {
        double[] result = new double[from.length];
        for (int cell = 0; cell < result.length; cell++) {
            result[cell] = from[cell] + times * (to[cell] - from[cell]);
        }
        return result;
    }

    /** Returns how many times the sizes are larger than aimed at, in all pores or in those that change. */
    private double excess(double[] sizes, double[] change, double mean, double typical) {
        double[] pores = network.medium.poreVolume();
        double[] sums = new double[4];
        for (int cell = 0; cell < network.cells; cell++) {
            sums[0] += pores[cell];
            sums[1] += pores[cell] * sizes[cell];
            sums[2] += pores[cell] * change[cell];
            sums[3] += pores[cell] * change[cell] * change[cell];
        }
        network.mesh.halo().communicator().sum(sums);
        if (!(sums[3] > 0)) {
            return 0;
        }
        double changing = sums[2] * (sums[2] / sums[3]);
        return sums[1] / Math.min(mean * sums[0], typical * changing) / tolerance;
    }

    @Override
    public void close() {
        newton.close();
    }
}
