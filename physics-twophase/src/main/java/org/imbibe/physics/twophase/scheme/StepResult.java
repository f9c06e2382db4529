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
 * @param implicit whether the flow is that of the new saturations, so that no limit on a lagged flow applies
 */
public record StepResult(State state, MassBalance balance, Flow flow, int rounds, boolean implicit) {
    public StepResult(State state, MassBalance balance, Flow flow, int rounds) {
        this(state, balance, flow, rounds, false);
    }

    public StepResult(State state, MassBalance balance, Flow flow) {
        this(state, balance, flow, 1);
    }
}
