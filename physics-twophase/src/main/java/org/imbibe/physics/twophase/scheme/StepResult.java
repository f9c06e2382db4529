package org.imbibe.physics.twophase.scheme;

import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.MassBalance;
import org.imbibe.physics.twophase.model.State;

/**
 * The outcome of a step.
 *
 * @param balance what entered and left on the way
 * @param flow what moved the fluids
 * @param rounds how many times pressure and saturation took turns
 */
public record StepResult(State state, MassBalance balance, Flow flow, int rounds) {
    public StepResult(State state, MassBalance balance, Flow flow) {
        this(state, balance, flow, 1);
    }
}
