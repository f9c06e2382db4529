package org.imbibe.physics.twophase.stage;

import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Ledger;
import org.imbibe.physics.twophase.model.State;

/**
 * The outcome of a step.
 *
 * @param ledger what entered and left on the way
 * @param flow what moved the fluids
 * @param rounds how many times pressure and saturation took turns
 */
public record Advance(State state, Ledger ledger, Flow flow, int rounds) {
    public Advance(State state, Ledger ledger, Flow flow) {
        this(state, ledger, flow, 1);
    }
}
