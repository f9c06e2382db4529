package org.imbibe.physics.twophase.paper;

import java.util.Optional;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.stage.PressureForm;
import org.imbibe.physics.twophase.stage.PressureStage;

/** The pressure equation of Lee and Wheeler. */
@Plugin(name = "iipg", description = "Incomplete interior penalty with arithmetic means, weighted by density.")
public final class IipgForm implements PressureForm {
    /** What the two phases' balances are weighted by when they are added. */
    public enum Weighting {
        /** Their densities, as published. */
        MASS,
        /** Nothing, which conserves both phases. */
        VOLUME
    }

    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Parameter(value = "The penalty on jumps of pressure, alpha.", above = 0)
    double penalty = 100;

    @Parameter(value = "The penalty on jumps of capillary pressure, alpha_c.", min = 0)
    double capillaryPenalty = 1;

    @Parameter("With mass, as published, the non-wetting phase is not conserved if the densities differ.")
    Weighting weighting = Weighting.MASS;

    @Parameter(
            value = "The order of the backward difference in the storage term, under mass weighting.",
            min = 1,
            max = 2)
    int bdf = 2;

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public Optional<String> imbalance() {
        return weighting == Weighting.VOLUME
                ? Optional.empty()
                : Optional.of("pressure = iipg balances mass, but this form needs fluxes that balance volume; set"
                        + " pressure.weighting = volume, or saturation = central");
    }

    @Override
    public PressureStage on(Model model) {
        return new IipgStage(model, this);
    }
}
