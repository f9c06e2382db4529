package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import org.imbibe.discretization.CellFunctions;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;

/**
 * A backward difference over steps of any lengths: D_t a = newest · a^{k+1} − (newest + oldest) · a^k + oldest · a^{k−1}.
 *
 * @param older the state before {@code now}, or that itself if the history is not used
 * @param ratio how far the saturation is extrapolated, in lengths of the last step; 0 if the history is not used
 */
record TimeDifference(State now, State older, double step, double ratio, double newest, double oldest) {
    /** A step that is this many times longer than the last one starts afresh, as extrapolation would magnify noise. */
    private static final double LONGEST_RATIO = 5;

    /** The first step is of order 1, and so is the first after a jump in a schedule. */
    static TimeDifference of(Schedule schedule, State now, double step, TimeIntegrator integrator) {
        State previous = now.previous();
        if (previous == null
                || step > LONGEST_RATIO * (now.time() - previous.time())
                || jumped(schedule, previous, now)) {
            return new TimeDifference(now, now, step, 0, 1 / step, 0);
        }
        TimeIntegrator.Weights weights = integrator.weights(step / (now.time() - previous.time()));
        return new TimeDifference(
                now, previous, step, weights.extrapolation(), weights.newest() / step, weights.oldest() / step);
    }

    private static boolean jumped(Schedule schedule, State previous, State now) {
        double slack = 1e-6 * (now.time() - previous.time());
        return Arrays.stream(schedule.jumps()).anyMatch(jump -> Math.abs(jump - now.time()) < slack);
    }

    /** Returns the end of the step, just before any jump of a schedule. */
    double time() {
        return Math.nextDown(now.time() + step * (1 - 1e-12));
    }

    /** Returns newest · a^{k+1} − D_t a. */
    double history(double present, double past) {
        return newest * present + oldest * (present - past);
    }

    /** Returns s*, the saturation extrapolated to the end of the step. */
    CellPolynomials extrapolated(GradientRecovery recovery) {
        return CellFunctions.blend(now.saturationFunction(recovery), older.saturationFunction(recovery), -ratio);
    }
}
