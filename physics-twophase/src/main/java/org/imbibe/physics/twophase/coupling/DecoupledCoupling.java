package org.imbibe.physics.twophase.coupling;

import java.util.Objects;
import java.util.TreeMap;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.Advance;
import org.imbibe.physics.twophase.stage.Coupling;
import org.imbibe.physics.twophase.stage.PressureStage;
import org.imbibe.physics.twophase.stage.SaturationStage;

/** Tests each equation alone, by giving it the other's unknown from the manufactured solution. */
@Plugin(name = "decoupled", description = "Gives each equation the other's exact solution; needs exact.*.")
public final class DecoupledCoupling implements Coupling {
    @Override
    public void check(Case keys) {
        if (keys.exact == null) {
            throw new InputException("coupling", "decoupled needs exact.pressure and exact.saturation");
        }
    }

    @Override
    public Advance advance(Model model, PressureStage pressure, SaturationStage saturation, State now, double step) {

        ExactHistory exact = model.derived(ExactHistory.class, ExactHistory::new);
        State previous = now.previous();
        State known =
                exact.like(now, now.time()).after(previous == null ? null : exact.like(previous, previous.time()));
        Flow computed = pressure.solve(known, exact.like(now, now.time() + step), step);
        Advance advance = saturation.advance(now, null, pressure.exact(now, step, computed), step);
        return new Advance(advance.state().with(computed.pressure()), advance.ledger(), computed);
    }

    /** Keeps the interpolants of the last few times, since each serves three steps. */
    private static final class ExactHistory {
        private static final int KEPT = 3;

        private final Model model;
        private final TreeMap<Double, CellPolynomials> functions = new TreeMap<>();

        ExactHistory(Model model) {
            this.model = model;
        }

        /** Returns a state with the exact saturation of a time, and the other's pressure. */
        State like(State state, double time) {
            Field field = Objects.requireNonNull(model.problem().keys().exact).saturation;
            CellPolynomials own = state.function();
            CellPolynomials function = functions.computeIfAbsent(
                    time, t -> CellPolynomials.interpolate(model.mesh(), own == null ? 1 : own.degree(), field, t));
            if (functions.size() > KEPT) {
                functions.pollFirstEntry();
            }
            return State.ofSaturation(model, time, function.means(), own == null ? null : function, state.pressure());
        }
    }
}
