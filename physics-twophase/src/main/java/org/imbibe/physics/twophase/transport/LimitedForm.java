package org.imbibe.physics.twophase.transport;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.stage.SaturationForm;
import org.imbibe.physics.twophase.stage.SaturationStage;
import org.imbibe.physics.twophase.stage.StepTooLong;

/** The saturation form of the default scheme. */
@Plugin(name = "limited", description = "Monotone fluxes of limited traces: bounded, and conservative in both phases.")
public final class LimitedForm implements SaturationForm {
    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public boolean keepsFunction() {
        return degree > 1;
    }

    @Override
    public SaturationStage on(Model model) {
        Advection advection = new Advection(model);
        return (now, iterate, flow, step) -> advection
                .move(now, flow, step, true)
                .orElseThrow(() -> new StepTooLong("the flow is too fast", 0.25))
                .apply(model, now, flow, step);
    }
}
