package org.imbibe.scheme.leewheeler;

import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;

/** The backward difference of order 1, with linear extrapolation. */
@Plugin(name = "backward-euler", description = "The backward difference of order 1, with linear extrapolation.")
public final class BackwardEuler implements TimeIntegrator {
    /** Reconciles a form's {@code bdf} with its {@code integrator}. */
    static TimeIntegrator ifOrder(int order, TimeIntegrator chosen) {
        if (order == 1 && !(chosen instanceof Bdf2 || chosen instanceof BackwardEuler)) {
            throw new InputException("bdf", "1 stands for integrator = backward-euler; set only one of the two keys");
        }
        return order == 1 ? new BackwardEuler() : chosen;
    }

    @Override
    public Weights weights(double ratio) {
        return new Weights(1, 0, ratio);
    }
}
