package org.imbibe.scheme.bounded.saturation;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Optional;
import org.imbibe.api.Field;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.scheme.bounded.advection.ExplicitTransport;
import org.imbibe.scheme.bounded.advection.MeanTransport;
import org.imbibe.scheme.bounded.capillary.ImplicitTransport;
import org.jspecify.annotations.Nullable;

/** Moves the means explicitly where that is cheap, and implicitly with capillarity or where the flow is too fast. */
final class TransportSelector implements MeanTransport {
    private final boolean alwaysImplicit;
    private final Provider<ImplicitTransport> implicitTransport;
    private final ExplicitTransport advection;
    private @Nullable MeanTransport implicit;

    @Inject
    TransportSelector(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            ExplicitTransport advection,
            Provider<ImplicitTransport> implicitTransport) {
        // An outlet at which no pressure parts the phases lets them out as they come, like any other boundary.
        alwaysImplicit = materials.capillary()
                || boundaries.named().stream()
                        .anyMatch(boundary -> boundary.capillaryPressure() != null
                                && (fluids.buoyant() || !Field.constant(0).equals(boundary.capillaryPressure())));
        this.advection = advection;
        this.implicitTransport = implicitTransport;
    }

    @Override
    public WettingTransfer move(State now, Flow flow, double step) {
        Optional<WettingTransfer> explicit = alwaysImplicit ? Optional.empty() : advection.move(now, flow, step, true);
        return explicit.orElseGet(() -> implicit().move(now, flow, step));
    }

    @Override
    public double longestLaggedStep() {
        return alwaysImplicit ? implicit().longestLaggedStep() : Double.POSITIVE_INFINITY;
    }

    private MeanTransport implicit() {
        if (implicit == null) {
            implicit = implicitTransport.get();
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
