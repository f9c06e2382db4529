package org.imbibe.forms.coupling;

import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.Set;
import java.util.TreeMap;
import org.imbibe.api.Components;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;

/** Tests each equation alone, by giving it the other's unknown from the manufactured solution. */
@Plugin(name = "decoupled", description = "Gives each equation the other's exact solution; needs exact.*.")
public final class DecoupledCoupling implements Coupling {
    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Stage on(Components components, PressureStage pressure, SaturationStage saturation) {
        if (!components.get(ManufacturedSolution.class).given()) {
            throw new InputException("coupling", "decoupled needs exact.pressure and exact.saturation");
        }
        ExactHistory exact = components.get(ExactHistory.class);
        return (now, step) -> {
            State previous = now.previous();
            State known =
                    exact.like(now, now.time()).after(previous == null ? null : exact.like(previous, previous.time()));
            Flow computed = pressure.solve(known, exact.like(now, now.time() + step), step);
            StepResult result = saturation.advance(now, null, pressure.exact(now, step, computed), step);
            return new StepResult(result.state().with(computed.pressure()), result.balance(), computed);
        };
    }

    /** Keeps the interpolants of the last few times, since each serves three steps. */
    static final class ExactHistory {
        private static final int KEPT = 3;

        private final PorousMedium medium;
        private final Fluids fluids;
        private final Field saturation;
        private final TreeMap<Double, CellPolynomials> functions = new TreeMap<>();

        @Inject
        ExactHistory(PorousMedium medium, Fluids fluids, ManufacturedSolution exact) {
            this.medium = medium;
            this.fluids = fluids;
            saturation = exact.solution().saturation();
        }

        /** Returns a state with the exact saturation of a time, and the other's pressure. */
        State like(State state, double time) {
            CellPolynomials own = state.function();
            CellPolynomials function = functions.computeIfAbsent(
                    time,
                    t -> CellPolynomials.interpolate(medium.mesh(), own == null ? 1 : own.degree(), saturation, t));
            if (functions.size() > KEPT) {
                functions.pollFirstEntry();
            }
            return State.ofSaturation(
                    medium, fluids, time, function.means(), own == null ? null : function, state.pressure());
        }
    }
}
