package org.imbibe.scheme.bounded.saturation;

import java.util.EnumSet;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.scheme.bounded.advection.CrosswindDiffusion;
import org.imbibe.scheme.bounded.advection.ExplicitTransport;
import org.imbibe.scheme.bounded.advection.MeanTransport;
import org.imbibe.scheme.bounded.galerkin.FluxCorrectedGalerkin;
import org.jspecify.annotations.Nullable;

/** The saturation form of the default scheme. */
@Plugin(name = "limited", description = "Monotone fluxes of limited traces: bounded, and conservative in both phases.")
public final class LimitedForm implements SaturationForm {
    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Parameter("Whether degree 1 takes Galerkin steps with the consistent mass matrix, as degree 2 always does.")
    boolean consistentMass;

    @Parameter(
            value =
                    "The factor on the viscosity across the flow, which keeps unstable fronts from following the mesh; for degree 1 without the consistent mass.",
            min = 0)
    double crosswind = 1;

    @Override
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.of(
                Feature.GRAVITY,
                Feature.CAPILLARITY,
                Feature.DYNAMIC_CAPILLARITY,
                Feature.COMPRESSIBILITY,
                Feature.PVT,
                Feature.WELLS,
                Feature.SHARED_RATE,
                Feature.SOURCES,
                Feature.MANUFACTURED_SOLUTION,
                Feature.SEVERAL_PROCESSES);
        if (!keepsFunction()) {
            features.add(Feature.FAULTS);
        }
        if (!keepsFunction()) {
            features.addAll(Set.of(Feature.OUTLETS, Feature.CENTRIFUGE));
        }
        return features;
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
        return degree > 1 || consistentMass;
    }

    @Override
    public SaturationStage on(Components components) {
        MeanTransport means = components.get(TransportSelector.class);
        return keepsFunction()
                ? FluxCorrectedGalerkin.open(components, degree, means)
                : new Lumped(
                        means,
                        components.get(CrosswindDiffusion.class, crosswind),
                        components.get(ExplicitTransport.class),
                        components.get(ConservativeUpdate.class),
                        components.get(CellMeanSensors.class));
    }

    /** The means are the whole state, since the continuous part follows from them. */
    private record Lumped(
            MeanTransport means,
            CrosswindDiffusion crosswind,
            ExplicitTransport advection,
            ConservativeUpdate update,
            CellMeanSensors sensors)
            implements SaturationStage {
        @Override
        public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
            advection.seen().clear();
            StepResult moved = update.apply(means.move(now, flow, step), now, flow, step);
            return new StepResult(crosswind.apply(now, moved.state()), moved.balance(), flow);
        }

        @Override
        public SensorReadings read(State now, @Nullable Entropy entropy) {
            return sensors.read(now, entropy);
        }

        @Override
        public SensorReadings stabilized(State now, @Nullable Entropy entropy) {
            return advection.seen().readings(now);
        }

        @Override
        public double longestLaggedStep() {
            return means.longestLaggedStep();
        }

        @Override
        public void close() {
            means.close();
        }
    }
}
