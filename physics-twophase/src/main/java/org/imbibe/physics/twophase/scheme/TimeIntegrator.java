package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.Configurable;
import org.imbibe.api.Slot;

/**
 * A two-step implicit–explicit method, for forms that take one. It approximates Δt ∂a/∂t at the end of a step by
 * newest · a^{k+1} − (newest + oldest) · a^k + oldest · a^{k−1}, and takes explicit terms at a^k + extrapolation · (a^k −
 * a^{k−1}). The first step, and the first after a jump in a schedule, are backward Euler steps.
 */
@Slot(key = "saturation.integrator", description = "The difference in time of a Galerkin form.")
public interface TimeIntegrator extends Configurable {
    /** Returns the weights of a step that is {@code ratio} times as long as the one before. */
    Weights weights(double ratio);

    /** The weights of one step. They are consistent if newest − oldest / ratio = 1. */
    record Weights(double newest, double oldest, double extrapolation) {}
}
