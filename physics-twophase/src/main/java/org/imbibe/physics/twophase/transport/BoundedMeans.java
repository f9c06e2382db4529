package org.imbibe.physics.twophase.transport;

import java.util.Optional;
import org.imbibe.physics.twophase.capillary.ImplicitTransport;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** Moves the means explicitly where that is cheap, and implicitly with capillarity or where the flow is too fast. */
final class BoundedMeans implements MeanTransport {
    private final Model model;
    private final Advection advection;
    private @Nullable MeanTransport implicit;

    BoundedMeans(Model model) {
        this.model = model;
        advection = new Advection(model);
    }

    @Override
    public Exchange move(State now, Flow flow, double step) {
        Optional<Exchange> explicit =
                model.problem().capillary() ? Optional.empty() : advection.move(now, flow, step, true);
        return explicit.orElseGet(() -> implicit().move(now, flow, step));
    }

    @Override
    public double longestStep(State now) {
        return model.problem().capillary() ? implicit().longestStep(now) : Double.POSITIVE_INFINITY;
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
}
