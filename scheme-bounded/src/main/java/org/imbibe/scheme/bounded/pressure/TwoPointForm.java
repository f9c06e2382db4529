package org.imbibe.scheme.bounded.pressure;

import java.util.EnumSet;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.discretization.EgSpace;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.PressureSolver;
import org.imbibe.forms.pressure.WellBasis;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;

/** The cell-centred finite volume method of reservoir simulators. */
@Plugin(
        name = "two-point",
        description =
                "Two-point fluxes between cell centres. They are consistent only where K n points from centre to centre.")
public final class TwoPointForm implements PressureForm {
    @Parameter("The mobility on a face: of the two cells in series, or for each phase that of the cell upstream.")
    Mobility mobility = Mobility.HARMONIC;

    /** Where a face takes its mobility from. */
    public enum Mobility {
        HARMONIC,
        UPWIND
    }

    @Override
    public boolean twoPoint() {
        return true;
    }

    @Override
    public boolean dampsBuoyancy() {
        return true;
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.of(
                Feature.GRAVITY,
                Feature.CAPILLARITY,
                Feature.DYNAMIC_CAPILLARITY,
                Feature.COMPRESSIBILITY,
                Feature.PVT,
                Feature.WELLS,
                Feature.SHARED_RATE,
                Feature.OUTLETS,
                Feature.CENTRIFUGE,
                Feature.SOURCES,
                Feature.MANUFACTURED_SOLUTION,
                Feature.SEVERAL_PROCESSES,
                Feature.FAULTS);
    }

    @Override
    public PressureStage on(Components components) {
        return PressureSolver.open(components, 0, WellBasis.CELL_CENTRED, new PressureDiscretization.Factory() {
            @Override
            public PressureDiscretization on(EgSpace space, PressureCoefficients coefficients, PrescribedFlow supply) {
                return components.get(TwoPointPressure.class, space, coefficients, supply, mobility);
            }

            @Override
            public boolean upwindsImplicitly() {
                return true;
            }
        });
    }
}
