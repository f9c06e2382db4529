package org.imbibe.forms.coupling;

import org.imbibe.api.Components;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.imbibe.physics.twophase.scheme.StepTooLong;

/** Aims at steps in which the mobility, and the rate of compression, change by about the tolerance. */
@Plugin(name = "mobility-change", description = "Steps in which the mobility changes by about time.tolerance.")
public final class MobilityChangeControl implements StepControl {
    /** A step that changes the flow this many times more than intended is taken again. */
    private static final double REJECTION = 4;

    @Override
    public Stage on(Components components) {
        StepChanges changes = components.get(StepChanges.class);
        double end = components.get(Schedule.class).end();
        return (now, next, flow, tolerance) -> {
            double step = next.time() - now.time();
            double mobility = changes.mobility(now, next, end);
            if (mobility > REJECTION * tolerance && step > 1e-7 * end) {
                throw new StepTooLong("the mobility changes too fast", Math.max(0.1, tolerance / mobility));
            }
            double change = Math.max(mobility, changes.storage(now, next, flow) / 5);
            return step * Math.max(0.5, tolerance / change);
        };
    }
}
