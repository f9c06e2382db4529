package org.imbibe.scheme.bounded.pressure;

import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.PressureSolver;
import org.imbibe.forms.pressure.WellBasis;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;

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
    public PressureStage on(Components components) {
        Class<? extends PressureDiscretization> type = degree == 1 ? LinearPressure.class : QuadraticPressure.class;
        return PressureSolver.open(
                components,
                degree,
                degree == 1 ? WellBasis.TWO_POINT : WellBasis.galerkin(2),
                (space, coefficients, supply) -> components.get(type, space, coefficients, supply));
    }
}
