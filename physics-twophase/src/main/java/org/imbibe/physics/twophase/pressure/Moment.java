package org.imbibe.physics.twophase.pressure;

import java.util.Arrays;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.physics.twophase.model.Model;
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
public record Moment(double time, State now, State other, double blend, State filled, double step) {
    /** Returns the middle of a step, which makes the step's flux second order in time. */
    static Moment midway(State now, @Nullable State iterate, double step) {
        double time = now.time() + step / 2;
        State previous = now.previous();
        if (iterate != null) {
            return new Moment(time, now, iterate, 0.5, now, step);
        }
        if (previous == null) {
            return new Moment(time, now, now, 0, now, step);
        }
        return new Moment(time, now, previous, -Math.min(1, step / 2 / (now.time() - previous.time())), now, step);
    }

    /** Returns the end of the step that led to a state, just before any jump of a schedule; or else the start. */
    static Moment at(State now, double firstStep) {
        State previous = now.previous();
        if (previous == null) {
            return new Moment(now.time(), now, now, 0, now, firstStep);
        }
        double step = now.time() - previous.time();
        return new Moment(Math.nextDown(now.time() - 1e-12 * step), now, now, 0, previous, step);
    }

    /** Returns the blended mean saturations. An extrapolation may leave their bounds, beyond which the laws are flat. */
    double[] saturation() {
        return blend(now.saturation(), other.saturation());
    }

    public CellPolynomials saturationFunction(Model model) {
        CellPolynomials present = now.saturationFunction(model);
        CellPolynomials second = blend == 0 ? present : other.saturationFunction(model);
        return second.degree() != present.degree()
                ? present
                : new CellPolynomials(model.mesh(), present.degree(), blend(present.values(), second.values()));
    }

    private double[] blend(double[] first, double[] second) {
        double[] blended = new double[first.length];
        Arrays.setAll(blended, k -> first[k] + blend * (second[k] - first[k]));
        return blended;
    }
}
