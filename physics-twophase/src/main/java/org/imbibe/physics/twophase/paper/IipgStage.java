package org.imbibe.physics.twophase.paper;

import java.util.Objects;
import org.imbibe.discretization.EgSpace;
import org.imbibe.physics.twophase.exact.Manufactured;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Pressure;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.pressure.Coefficients;
import org.imbibe.physics.twophase.pressure.Discretization;
import org.imbibe.physics.twophase.pressure.HarmonicStage;
import org.imbibe.physics.twophase.pressure.Moment;
import org.imbibe.physics.twophase.pressure.Supply;
import org.imbibe.physics.twophase.pressure.Velocities;
import org.imbibe.physics.twophase.stage.PressureStage;
import org.imbibe.physics.twophase.wells.WellBasis;
import org.jspecify.annotations.Nullable;

/** Solves for the pressure at the end of each step, and gives the wetting flux that goes with it. */
final class IipgStage implements PressureStage {
    private final Model model;
    private final IipgForm form;
    private final HarmonicStage solver;
    private @Nullable IipgElements elements;

    IipgStage(Model model, IipgForm form) {
        this.model = model;
        this.form = form;
        solver = new HarmonicStage(model, form.degree, WellBasis.galerkin(form.degree), this::discretize);
    }

    private Discretization discretize(Model on, EgSpace space, Coefficients coefficients, Supply supply) {
        elements = new IipgElements(on, form, space, coefficients, supply);
        return elements;
    }

    @Override
    public Flow solve(State now, @Nullable State iterate, double step) {
        Bdf bdf = Bdf.of(model, now, step, 2);
        State other = iterate != null ? iterate : bdf.older();
        Flow flow = solver.flow(new Moment(bdf.time(), now, other, iterate != null ? 1 : -bdf.ratio(), now, step));
        PhaseFluxes.Result fluxes = Objects.requireNonNull(elements).latest();
        if (form.weighting == IipgForm.Weighting.VOLUME) {
            return new Flow(
                    flow.flux(), flow.taps(), flow.pressure(), flow.bottomHole(), flow.iterations(), fluxes.wetting());
        }
        Pressure pressure = new Pressure(
                flow.pressure().function(), flow.pressure().means(), Velocities.of(model, fluxes.total(), cell -> 1));
        return new Flow(fluxes.total(), flow.taps(), pressure, flow.bottomHole(), flow.iterations(), fluxes.wetting());
    }

    /** After a step, the state's pressure already is that of its time. */
    @Override
    public Flow present(State now) {
        Flow flow = solver.present(now);
        return now.previous() == null
                ? flow
                : new Flow(flow.flux(), flow.taps(), now.pressure(), flow.bottomHole(), flow.iterations());
    }

    @Override
    public Flow exact(State now, double step, Flow computed) {
        if (form.weighting == IipgForm.Weighting.VOLUME) {
            return computed;
        }
        Bdf bdf = Bdf.of(model, now, step, 2);
        Pressure pressure = Manufactured.of(model).pressure(bdf.time(), form.degree);
        PhaseFluxes.Result fluxes = Objects.requireNonNull(elements)
                .phases()
                .unpenalized(bdf.extrapolated(model), pressure, bdf.time(), computed.flux());
        return new Flow(fluxes.total(), computed.taps(), pressure, computed.bottomHole(), 0, fluxes.wetting());
    }

    @Override
    public void check(State start) {
        solver.check(start);
    }

    @Override
    public void close() {
        solver.close();
    }
}
