package org.imbibe.physics.twophase.paper;

import java.util.Arrays;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.physics.twophase.galerkin.Functions;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;

/**
 * A backward difference over steps of any lengths: D_t a = newest · a^{k+1} − (newest + oldest) · a^k + oldest · a^{k−1}.
 *
 * @param older the state before {@code now}, or that itself if the history is not used
 * @param ratio the step over the one before, or 0 if the history is not used
 */
record Bdf(State now, State older, double step, double ratio, double newest, double oldest) {
    /** A step that is this many times longer than the last one starts afresh, as extrapolation would magnify noise. */
    private static final double LONGEST_RATIO = 5;

    /** The first step is of order 1, and so is the first after a jump in a schedule. */
    static Bdf of(Model model, State now, double step, int order) {
        State previous = now.previous();
        if (previous == null || step > LONGEST_RATIO * (now.time() - previous.time()) || jumped(model, previous, now)) {
            return new Bdf(now, now, step, 0, 1 / step, 0);
        }
        double ratio = step / (now.time() - previous.time());
        double weight = order == 1 ? 0 : ratio / (1 + ratio);
        return new Bdf(now, previous, step, ratio, (1 + weight) / step, weight * ratio / step);
    }

    private static boolean jumped(Model model, State previous, State now) {
        double slack = 1e-6 * (now.time() - previous.time());
        return model.problem().keys().drivers().stream()
                .flatMapToDouble(field -> Arrays.stream(field.jumps()))
                .anyMatch(jump -> Math.abs(jump - now.time()) < slack);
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
    CellPolynomials extrapolated(Model model) {
        return Functions.blend(now.saturationFunction(model), older.saturationFunction(model), -ratio);
    }
}
