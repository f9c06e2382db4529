package org.imbibe.scheme.bounded.coupling;

import java.util.EnumSet;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;

/** Newton's method on pressure and saturation together; see {@link ImplicitStage}. */
@Plugin(name = "implicit", description = "Newton's method on both equations, with CPR: stable at any step.")
public final class ImplicitCoupling implements Coupling {
    @Override
    public Set<Feature> features() {
        return EnumSet.complementOf(EnumSet.of(Feature.OUTLETS, Feature.CENTRIFUGE));
    }

    @Override
    public Stage on(Components components, PressureStage pressure, SaturationStage saturation) {
        return components.get(ImplicitStage.class, pressure, saturation);
    }
}
