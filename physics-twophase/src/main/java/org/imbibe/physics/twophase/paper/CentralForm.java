package org.imbibe.physics.twophase.paper;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.stage.SaturationForm;
import org.imbibe.physics.twophase.stage.SaturationStage;

/** The saturation equation of Lee and Wheeler. */
@Plugin(
        name = "central",
        description = "Explicit central fluxes with implicit viscosity. Nothing bounds the saturation.")
public final class CentralForm implements SaturationForm {
    /** What becomes of the wetting flux before it is used. */
    public enum Reconstruction {
        /** As published: it is projected if both fluids are incompressible. */
        AUTO,
        /** It is projected into the Raviart–Thomas space of the pressure's degree. */
        RAVIART_THOMAS,
        /** It is used as it is. */
        NONE
    }

    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Parameter(value = "The order of the backward difference in time.", min = 1, max = 2)
    int bdf = 2;

    @Parameter("Whether the flux is projected into H(div); auto does so if both fluids are incompressible.")
    Reconstruction reconstruction = Reconstruction.AUTO;

    @Parameter(
            value = "The factor on the entropy residual inside cells. The published constants assume 1000, the number"
                    + " that the density of water contributes.",
            min = 0)
    double residualWeight = 1000;

    @Parameter(value = "A step is unstable once a cell's mean saturation lies this far outside 0 to 1.", above = 0)
    Field overshoot = Field.constant(0.1);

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
    public SaturationStage on(Model model) {
        return new CentralStage(model, this);
    }
}
