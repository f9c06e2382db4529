package org.imbibe.physics.twophase.pressure;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.stage.PressureForm;
import org.imbibe.physics.twophase.stage.PressureStage;
import org.imbibe.physics.twophase.wells.WellBasis;

/** The pressure equation of the bounded scheme. */
@Plugin(name = "harmonic", description = "Total flow with harmonic face weights and a penalty that needs no tuning.")
public final class HarmonicForm implements PressureForm {
    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public PressureStage on(Model model) {
        return degree == 1
                ? new HarmonicStage(model, 1, WellBasis.TWO_POINT, LinearElements::new)
                : new HarmonicStage(model, 2, WellBasis.galerkin(2), QuadraticElements::new);
    }
}
