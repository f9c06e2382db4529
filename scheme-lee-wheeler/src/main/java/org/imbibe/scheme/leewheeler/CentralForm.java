package org.imbibe.scheme.leewheeler;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.imbibe.api.Components;
import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.forms.saturation.ViscousStep;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;

/** The saturation equation of Lee and Wheeler. */
@Plugin(
        name = "central",
        description = "Explicit central fluxes with implicit viscosity. Nothing bounds the saturation.")
public final class CentralForm implements SaturationForm {
    /** The entropy residual inside cells. */
    public enum Residual {
        /** That of the whole equation, which vanishes where the solution is smooth. */
        CONSISTENT,
        /** As the paper prints it, without k_w ∇·û_w. It gives first order wherever saturation moves. */
        PUBLISHED
    }

    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Parameter(value = "The order of the backward difference in time.", min = 1, max = 2)
    int bdf = 2;

    @Parameter(value = "The difference in time, unless bdf is 1.", plugin = "bdf2")
    TimeIntegrator integrator;

    @Parameter(value = "What becomes of the wetting flux before it is used.", plugin = "auto")
    FluxReconstruction reconstruction;

    @Parameter("The entropy residual. As published it does not vanish on a smooth slope, which costs the order.")
    Residual residual = Residual.CONSISTENT;

    @Parameter(
            value = "The factor on the entropy residual inside cells. The published constants assume 1000, the number"
                    + " that the density of water contributes.",
            min = 0)
    double residualWeight = 1000;

    @Parameter(value = "A step is unstable once a cell's mean saturation lies this far outside 0 to 1.", above = 0)
    Field overshoot = Field.constant(0.1);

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
    public boolean stabilized() {
        return true;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public boolean keepsFunction() {
        return true;
    }

    @Override
    public boolean needsBalance() {
        return false;
    }

    @Override
    public SaturationStage on(Components components) {
        Supplier<ViscousStep> viscousSteps = () -> ViscousStep.open(components, degree);
        return components.get(CentralStage.class, this, viscousSteps);
    }
}
