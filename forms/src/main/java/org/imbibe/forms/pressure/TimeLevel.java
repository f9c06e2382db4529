package org.imbibe.forms.pressure;

import java.util.Arrays;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/**
 * The instant for which the pressure is solved.
 *
 * @param time at which boundary values and rates are read
 * @param now with {@code other}, gives what depends on saturation: its value now, plus {@code blend} times the way to
 *     its value in the other state
 * @param filled the state from which compressible fluids start
 * @param step the time that they have had since
 */
public record TimeLevel(double time, State now, State other, double blend, State filled, double step) {
    /** Returns the middle of a step, which makes the step's flux second order in time. */
    static TimeLevel midway(State now, @Nullable State iterate, double step) {
        double time = now.time() + step / 2;
        State previous = now.previous();
        if (iterate != null) {
            return new TimeLevel(time, now, iterate, 0.5, now, step);
        }
        if (previous == null) {
            return new TimeLevel(time, now, now, 0, now, step);
        }
        return new TimeLevel(time, now, previous, -Math.min(1, step / 2 / (now.time() - previous.time())), now, step);
    }

    /** Returns the end of the step that led to a state, just before any jump of a schedule; or else the start. */
    static TimeLevel at(State now, double firstStep) {
        State previous = now.previous();
        if (previous == null) {
            return new TimeLevel(now.time(), now, now, 0, now, firstStep);
        }
        double step = now.time() - previous.time();
        return new TimeLevel(Math.nextDown(now.time() - 1e-12 * step), now, now, 0, previous, step);
    }

    /** Returns whether the laws take an estimate of the end of the step. */
    public boolean implicit() {
        return blend == 1;
    }

    /** Returns whether this is the middle of a step, and not the time of a state. */
    public boolean withinStep() {
        return time > now.time();
    }

    /** Returns the blended mean saturations. An extrapolation may leave their bounds, beyond which the laws are flat. */
    public double[] saturation() {
        return blend(now.saturation(), other.saturation());
    }

    /** Returns the blended saturation as a finite element function. */
    public CellPolynomials saturationFunction(GradientRecovery recovery) {
        CellPolynomials present = now.saturationFunction(recovery);
        CellPolynomials second = blend == 0 ? present : other.saturationFunction(recovery);
        return second.degree() != present.degree()
                ? present
                : new CellPolynomials(present.mesh(), present.degree(), blend(present.values(), second.values()));
    }

    private double[] blend(double[] first, double[] second) {
        double[] blended = new double[first.length];
        Arrays.setAll(blended, k -> first[k] + blend * (second[k] - first[k]));
        return blended;
    }
}
