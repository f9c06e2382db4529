package org.imbibe.forms.coupling;

import java.util.EnumSet;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;

/** One pressure solve, then saturation. */
@Plugin(name = "sequential", description = "One pressure solve for each step, then saturation.")
public final class SequentialCoupling implements Coupling {
    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Stage on(Components components, PressureStage pressure, SaturationStage saturation) {
        if (ImplicitTotalFlux.suits(components)) {
            return new ImplicitTotalFlux(components, pressure, saturation);
        }
        return (now, step) -> saturation.advance(now, null, pressure.solve(now, null, step), step);
    }
}
