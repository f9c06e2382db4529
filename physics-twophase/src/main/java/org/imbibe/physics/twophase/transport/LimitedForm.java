package org.imbibe.physics.twophase.transport;

import java.util.Optional;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.capillary.ImplicitTransport;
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

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public boolean keepsFunction() {
        return degree > 1;
    }

    @Override
    public SaturationStage on(Model model) {
        Advection advection = new Advection(model);
        return new SaturationStage() {
            private @Nullable MeanTransport implicit;

            @Override
            public Advance advance(State now, @Nullable State iterate, Flow flow, double step) {
                Optional<Exchange> explicit =
                        model.problem().capillary() ? Optional.empty() : advection.move(now, flow, step, true);
                return explicit.orElseGet(() -> implicit().move(now, flow, step))
                        .apply(model, now, flow, step);
            }

            private MeanTransport implicit() {
                if (implicit == null) {
                    implicit = new ImplicitTransport(model);
                }
                return implicit;
            }

            @Override
            public void close() {
                if (implicit != null) {
                    implicit.close();
                }
            }
        };
    }
}
