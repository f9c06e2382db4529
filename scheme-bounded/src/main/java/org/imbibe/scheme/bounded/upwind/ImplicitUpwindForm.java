package org.imbibe.scheme.bounded.upwind;

import java.util.EnumSet;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;

/** The saturation equation as reservoir simulators discretize it. */
@Plugin(
        name = "implicit-upwind",
        description =
                "Backward Euler with each phase's mobility from upstream: first order, as in reservoir simulators.")
public final class ImplicitUpwindForm implements SaturationForm {
    @Override
    public Set<Feature> features() {
        return EnumSet.of(
                Feature.GRAVITY,
                Feature.CAPILLARITY,
                Feature.COMPRESSIBILITY,
                Feature.PVT,
                Feature.WELLS,
                Feature.SHARED_RATE,
                Feature.SOURCES,
                Feature.FAULTS,
                Feature.SEVERAL_PROCESSES);
    }

    @Override
    public SaturationStage on(Components components) {
        return components.get(ImplicitUpwindStage.class);
    }
}
