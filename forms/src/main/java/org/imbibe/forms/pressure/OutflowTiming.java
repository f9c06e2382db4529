package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import java.util.function.ToDoubleBiFunction;
import org.imbibe.api.PerMesh;
import org.imbibe.physics.twophase.model.State;

/**
 * When, within a step, the saturation form takes the mixture that leaves a cell: midway, unless the form says otherwise. A
 * limit on one phase's rate is met only if the well expects the mixture of that moment.
 */
@PerMesh
public final class OutflowTiming {
    private ToDoubleBiFunction<State, Double> rule = (now, step) -> 0.5;

    @Inject
    OutflowTiming() {}

    /** Sets the share of a step, given the state before it and its length. All processes evaluate the rule together. */
    public void follow(ToDoubleBiFunction<State, Double> share) {
        rule = share;
    }

    double share(State now, double step) {
        return rule.applyAsDouble(now, step);
    }
}
