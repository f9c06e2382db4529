package org.imbibe.scheme.bounded.upwind;

import java.util.EnumSet;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;

/** The explicit saturation step of the classical IMPES method. */
@Plugin(
        name = "upwind",
        description = "Explicit first-order upwinding of cell means, without capillarity or a stabilizer.")
public final class UpwindForm implements SaturationForm {
    @Parameter(value = "The greatest Courant number of a substep.", above = 0, max = 1)
    double courant = 0.9;

    @Override
    public Set<Feature> features() {
        return EnumSet.of(
                Feature.GRAVITY,
                Feature.COMPRESSIBILITY,
                Feature.PVT,
                Feature.WELLS,
                Feature.SHARED_RATE,
                Feature.SOURCES,
                Feature.FAULTS,
                Feature.MANUFACTURED_SOLUTION,
                Feature.SEVERAL_PROCESSES);
    }

    @Override
    public SaturationStage on(Components components) {
        return components.get(UpwindStage.class, courant);
    }
}
