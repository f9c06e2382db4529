package org.imbibe.scheme.leewheeler;

import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;

/** The backward difference of order 2, for steps of any lengths, with linear extrapolation. */
@Plugin(name = "bdf2", description = "The backward difference of order 2, with linear extrapolation.")
public final class Bdf2 implements TimeIntegrator {
    @Override
    public Weights weights(double ratio) {
        double weight = ratio / (1 + ratio);
        return new Weights(1 + weight, weight * ratio, ratio);
    }
}
