package org.imbibe.scheme.bounded.pressure;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.imbibe.api.Components;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.PressureSolver;
import org.imbibe.forms.pressure.WellBasis;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.RockFactors;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;

/** The pressure equation of the bounded scheme. */
@Plugin(name = "harmonic", description = "Total flow with harmonic face weights and a penalty that needs no tuning.")
public final class HarmonicForm implements PressureForm {
    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Parameter("With auto, degree 1 leaves out the continuous part where it would hardly change the fluxes.")
    ContinuousPart continuousPart = ContinuousPart.AUTO;

    /** When the continuous part is solved for. */
    public enum ContinuousPart {
        AUTO,
        ALWAYS
    }

    @Override
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.of(
                Feature.GRAVITY,
                Feature.CAPILLARITY,
                Feature.DYNAMIC_CAPILLARITY,
                Feature.COMPRESSIBILITY,
                Feature.PVT,
                Feature.WELLS,
                Feature.SOURCES,
                Feature.MANUFACTURED_SOLUTION,
                Feature.SEVERAL_PROCESSES);
        if (degree == 1) {
            features.addAll(Set.of(Feature.FAULTS, Feature.SHARED_RATE, Feature.OUTLETS, Feature.CENTRIFUGE));
        }
        return features;
    }

    @Override
    public boolean dampsBuoyancy() {
        return degree == 1;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public PressureStage on(Components components) {
        if (components.get(RockFactors.class).faceMultipliers().length > 0) {
            throw new InputException(
                    "pressure",
                    "the continuous part of this form is not cut where rock.multiplier-x, -y or -z acts; set pressure = two-point");
        }
        Mesh mesh = components.get(Mesh.class);
        if (!mesh.regular() && IntStream.range(0, mesh.cells()).anyMatch(mesh::pinched)) {
            components
                    .get(Notes.class)
                    .add(
                            "pressure",
                            "some cells pinch out, which makes this form slow to solve; pressure = two-point is the usual choice on such grids");
        }
        if (degree == 1
                && continuousPart == ContinuousPart.AUTO
                && components.get(TwoPointCriterion.class).holds()) {
            return new TwoPointForm().on(components);
        }
        Class<? extends PressureDiscretization> type = degree == 1 ? LinearPressure.class : QuadraticPressure.class;
        return PressureSolver.open(
                components,
                degree,
                degree == 1 ? WellBasis.TWO_POINT : WellBasis.galerkin(2),
                (space, coefficients, supply) -> components.get(type, space, coefficients, supply));
    }
}
