package org.imbibe.physics.twophase.stage;

import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;

/** One pressure solve, then saturation. */
@Plugin(name = "sequential", description = "One pressure solve for each step, then saturation.")
public final class SequentialCoupling implements Coupling {
    @Override
    public Advance advance(Model model, PressureStage pressure, SaturationStage saturation, State now, double step) {
        return saturation.advance(now, null, pressure.solve(now, null, step), step);
    }
}
