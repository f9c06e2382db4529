package org.imbibe.scheme.leewheeler;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.function.Supplier;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.discretization.hdiv.WeakDivergence;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.CellSources;
import org.imbibe.forms.saturation.ViscousStep;
import org.imbibe.forms.saturation.WaveSpeeds;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ManufacturedSolution;
import org.imbibe.physics.twophase.exact.ManufacturedSources;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.jspecify.annotations.Nullable;

/**
 * Solves (φ D_t s, ψ) − (U, ∇ψ) + ⟨U·n, [ψ]⟩ + viscous terms = (f⁺ + s f⁻, ψ). The flux U is explicit; the viscosity and
 * the sinks are implicit.
 */
final class CentralStage implements SaturationStage {
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Accounts accounts;
    private final Schedule schedule;
    private final ManufacturedSolution exact;
    private final GradientRecovery recovery;
    private final CellMeanSensors sensors;
    private final Stabilizer stabilizer;
    private final Mesh mesh;
    private final CentralForm form;
    private final Supplier<ViscousStep> viscousSteps;
    private final StabilityGuard stability;
    private final PointwiseSensors residual;
    private @Nullable Tools tools;

    @Inject
    CentralStage(
            CentralForm form,
            Supplier<ViscousStep> viscousSteps,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            Schedule schedule,
            ManufacturedSolution exact,
            GradientRecovery recovery,
            WaveSpeeds waves,
            CellMeanSensors sensors,
            Stabilizer stabilizer) {
        this.viscousSteps = viscousSteps;
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.accounts = accounts;
        this.schedule = schedule;
        this.exact = exact;
        this.recovery = recovery;
        this.sensors = sensors;
        this.stabilizer = stabilizer;
        this.form = form;
        stability = new StabilityGuard(mesh, schedule, waves, form);
        residual = new PointwiseSensors(medium, materials, fluids, recovery, form);
    }

    @Override
    public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
        stability.admit(now.with(flow.pressure()), step);
        if (tools == null) {
            tools = new Tools(flow.pressure().function().degree());
        }
        TimeDifference bdf = TimeDifference.of(schedule, now, step, form.integrator);
        CellPolynomials estimate = iterate != null ? iterate.saturationFunction(recovery) : bdf.extrapolated(recovery);
        PointField flux = tools.wettingFlux(estimate, flow, bdf.time());
        CellSources rates = CellSources.of(mesh, accounts, flow.terms());
        Entropy entropy = stabilizer.entropy().orElse(null);
        tools.implicit.stabilize(stabilizer, residual.read(now, estimate, flow.pressure(), rates, entropy));
        tools.load(bdf, flux, rates);
        CellPolynomials function = tools.implicit.solve(bdf.time(), estimate, now.saturation());
        State next = State.ofSaturation(medium, fluids, now.time() + step, function.means(), function, flow.pressure());
        stability.judge(next, step);
        return new StepResult(
                next, new BdfMassBalance(medium, boundaries, fluids, accounts, bdf, flow, flux, next).balance(), flow);
    }

    @Override
    public double longestStep(State now) {
        return stability.safeStep(now);
    }

    /** At the start there is no history, and perhaps no pressure gradient, to take a residual of. */
    @Override
    public SensorReadings read(State now, @Nullable Entropy entropy) {
        if (now.previous() == null) {
            return sensors.read(now, entropy);
        }

        CellSources none = CellSources.of(mesh, accounts, new SourceTerms());
        return residual.read(now, now.saturationFunction(recovery), now.pressure(), none, entropy);
    }

    @Override
    public void close() {
        if (tools != null) {
            tools.implicit.close();
        }
    }

    /** What is built at the first step. */
    private final class Tools {
        final ViscousStep implicit = viscousSteps.get();
        private final PhaseFluxes phases;
        private final FluxReconstruction.Projection projection;

        Tools(int pressureDegree) {
            phases = new PhaseFluxes(medium, materials, boundaries, fluids, pressureDegree, form.degree);
            projection = form.reconstruction.on(mesh, pressureDegree, phases.exactness(), fluids.compressible());
        }

        PointField wettingFlux(CellPolynomials saturation, Flow flow, double time) {
            PointField flux = flow.wetting() != null
                    ? flow.wetting()
                    : phases.matching(saturation, flow, time).wetting();
            projection.project(flux);
            return flux;
        }

        void load(TimeDifference bdf, PointField flux, CellSources rates) {
            ManufacturedSources manufactured = !exact.given() ? null : exact.sources(bdf.time(), phases.exactness());
            CellPolynomials present = bdf.now().saturationFunction(recovery);
            CellPolynomials past = bdf.older().saturationFunction(recovery);
            Arrays.fill(implicit.load, 0);
            Supplier<WeakDivergence> divergences = () -> new WeakDivergence(mesh, form.degree, phases.exactness());
            Loops.split(mesh.workers(), mesh.cells(), 128, divergences, (from, to, divergence) -> {
                CellValues at = new CellValues(mesh, form.degree, phases.exactness());
                for (int cell = from; cell < to; cell++) {
                    at.at(cell);
                    double porosity = medium.porosity()[cell];
                    implicit.storage[cell] = porosity * bdf.newest() - rates.resident()[cell];
                    for (int q = 0; q < at.points(); q++) {
                        double density = porosity * bdf.history(at.value(q, present), at.value(q, past))
                                + rates.wetting()[cell]
                                + (manufactured == null ? 0 : manufactured.wettingVolume(cell, q));
                        implicit.addLoad(at, q, density);
                    }
                    divergence.add(cell, flux, -1, implicit.load, present.stride() * cell);
                }
            });
        }
    }
}
