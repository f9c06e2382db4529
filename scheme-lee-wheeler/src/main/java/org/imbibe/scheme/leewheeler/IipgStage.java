package org.imbibe.scheme.leewheeler;

import jakarta.inject.Inject;
import java.util.Objects;
import org.imbibe.api.Components;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.pressure.CellVelocities;
import org.imbibe.forms.pressure.PressureSolver;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.forms.pressure.WellBasis;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.jspecify.annotations.Nullable;

/** Solves for the pressure at the end of each step, and gives the wetting flux that goes with it. */
final class IipgStage implements PressureStage {
    private final Mesh mesh;
    private final Schedule schedule;
    private final ManufacturedSolution exact;
    private final GradientRecovery recovery;
    private final IipgForm form;
    private final PressureSolver solver;
    private @Nullable IipgPressure elements;

    @Inject
    IipgStage(
            IipgForm form,
            Components components,
            Mesh mesh,
            Schedule schedule,
            ManufacturedSolution exact,
            GradientRecovery recovery) {
        this.mesh = mesh;
        this.schedule = schedule;
        this.exact = exact;
        this.recovery = recovery;
        this.form = form;
        solver = PressureSolver.open(
                components, form.degree, WellBasis.galerkin(form.degree), (space, coefficients, supply) -> {
                    elements = components.get(IipgPressure.class, form, space, coefficients, supply);
                    return elements;
                });
    }

    @Override
    public Flow solve(State now, @Nullable State iterate, double step) {
        TimeDifference bdf = TimeDifference.of(schedule, now, step, form.integrator);
        State other = iterate != null ? iterate : bdf.older();
        Flow flow = solver.flow(new TimeLevel(bdf.time(), now, other, iterate != null ? 1 : -bdf.ratio(), now, step));
        PhaseFluxes.Result fluxes = Objects.requireNonNull(elements).latest();
        if (form.weighting == IipgForm.Weighting.VOLUME) {
            return flow.with(flow.flux(), flow.pressure(), fluxes.wetting());
        }
        PressureField pressure = new PressureField(
                flow.pressure().function(),
                flow.pressure().means(),
                CellVelocities.of(mesh, fluxes.total(), cell -> 1));
        return flow.with(fluxes.total(), pressure, fluxes.wetting());
    }

    /** After a step, the state's pressure already is that of its time. */
    @Override
    public Flow present(State now) {
        Flow flow = solver.present(now);
        return now.previous() == null ? flow : flow.with(flow.flux(), now.pressure(), null);
    }

    @Override
    public Flow exact(State now, double step, Flow computed) {
        if (form.weighting == IipgForm.Weighting.VOLUME) {
            return computed;
        }
        TimeDifference bdf = TimeDifference.of(schedule, now, step, form.integrator);
        PressureField pressure = exact.pressure(bdf.time(), form.degree);
        PhaseFluxes.Result fluxes = Objects.requireNonNull(elements)
                .phases()
                .unpenalized(bdf.extrapolated(recovery), pressure, bdf.time(), computed.flux());
        return new Flow(fluxes.total(), computed.terms(), pressure, computed.bottomHole(), 0, fluxes.wetting());
    }

    @Override
    public int unknowns(Mesh mesh) {
        return solver.unknowns(mesh);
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
