package org.imbibe.scheme.leewheeler;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;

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

    @Parameter(value = "The difference in time and the extrapolation of saturation, unless bdf is 1.", plugin = "bdf2")
    TimeIntegrator integrator;

    @Override
    public void prepare() {
        integrator = BackwardEuler.ifOrder(bdf, integrator);
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.of(
                Feature.GRAVITY,
                Feature.CAPILLARITY,
                Feature.COMPRESSIBILITY,
                Feature.WELLS,
                Feature.SOURCES,
                Feature.MANUFACTURED_SOLUTION,
                Feature.SEVERAL_PROCESSES);
    }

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
    public PressureStage on(Components components) {
        return components.get(IipgStage.class, this, components);
    }
}
