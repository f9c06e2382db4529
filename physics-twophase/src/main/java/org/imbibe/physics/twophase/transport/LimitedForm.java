package org.imbibe.physics.twophase.transport;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.galerkin.CorrectedGalerkin;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.Advance;
import org.imbibe.physics.twophase.stage.SaturationForm;
import org.imbibe.physics.twophase.stage.SaturationStage;
import org.jspecify.annotations.Nullable;

/** The saturation form of the default scheme. */
@Plugin(name = "limited", description = "Monotone fluxes of limited traces: bounded, and conservative in both phases.")
public final class LimitedForm implements SaturationForm {
    @Parameter(value = "The degree of the continuous part.", min = 1, max = 2)
    int degree = 1;

    @Parameter("Whether degree 1 takes Galerkin steps with the consistent mass matrix, as degree 2 always does.")
    boolean consistentMass;

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public boolean keepsFunction() {
        return degree > 1 || consistentMass;
    }

    @Override
    public SaturationStage on(Model model) {
        MeanTransport means = new BoundedMeans(model);
        return keepsFunction() ? new CorrectedGalerkin(model, degree, means) : new Lumped(model, means);
    }

    /** The means are the whole state, since the continuous part follows from them. */
    private record Lumped(Model model, MeanTransport means) implements SaturationStage {
        @Override
        public Advance advance(State now, @Nullable State iterate, Flow flow, double step) {
            return means.move(now, flow, step).apply(model, now, flow, step);
        }

        @Override
        public double longestStep(State now) {
            return means.longestStep(now);
        }

        @Override
        public void close() {
            means.close();
        }
    }
}
