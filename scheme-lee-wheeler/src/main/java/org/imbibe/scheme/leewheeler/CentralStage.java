package org.imbibe.scheme.leewheeler;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Arrays;
import java.util.function.Supplier;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.discretization.hdiv.WeakDivergence;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.exact.ManufacturedSources;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.CellSources;
import org.imbibe.forms.saturation.ViscousStep;
import org.imbibe.forms.saturation.WaveSpeeds;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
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
    /**
     * The least σ under the consistent residual, in wave speeds. A central flux leaves an error of first order in the
     * slopes at degree 1, unless something damps the jumps that go with it, and in smooth flow no viscosity does.
     */
    private static final double JUMP_DAMPING = 10;

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Accounts accounts;
    private final Schedule schedule;
    private final ManufacturedSolution exact;
    private final GradientRecovery recovery;
    private final Provider<CellMeanSensors> meanSensors;
    private final Stabilizer stabilizer;
    private final Mesh mesh;
    private final CentralForm form;
    private final Supplier<ViscousStep> viscousSteps;
    private final StabilityGuard stability;
    private final CellSizes sizes;
    private @Nullable SensorReadings seen;
    private @Nullable QuadraturePoints points;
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
            Provider<CellMeanSensors> meanSensors,
            Stabilizer stabilizer,
            CellSizes sizes) {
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
        this.meanSensors = meanSensors;
        this.stabilizer = stabilizer;
        this.form = form;
        stability = new StabilityGuard(mesh, schedule, waves, form);
        this.sizes = sizes;
    }

    @Override
    public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
        stability.admit(now.with(flow.pressure()), step);
        if (tools == null) {
            tools = new Tools(points(flow.pressure()));
        }
        TimeDifference bdf = TimeDifference.of(schedule, now, step, form.integrator);
        CellPolynomials estimate = iterate != null ? iterate.saturationFunction(recovery) : bdf.extrapolated(recovery);
        PointField flux = tools.wettingFlux(estimate, flow, bdf.time());
        CellSources rates = CellSources.of(mesh, accounts, flow.terms());
        Entropy entropy = stabilizer.entropy().orElse(null);
        ManufacturedSources manufactured = exact.given() ? exact.sources(bdf.time(), flux.exactness()) : null;
        boolean consistent = entropy != null && form.residual == CentralForm.Residual.CONSISTENT;
        double[] divergence = tools.divergence(flux);
        PointwiseSensors.Forcing forcing =
                new PointwiseSensors.Forcing(rates, manufactured, consistent ? divergence : null, step);
        seen = sensors(flow.pressure()).read(now, estimate, flow.pressure(), forcing, entropy);
        tools.implicit.stabilize(stabilizer, seen);
        if (consistent) {
            tools.implicit.dampJumps(JUMP_DAMPING, seen);
        }
        tools.load(bdf, rates, manufactured);
        CellPolynomials function = tools.implicit.solve(bdf.time(), estimate, now.saturation());
        State next = State.ofSaturation(medium, fluids, now.time() + step, function.means(), function, flow.pressure());
        stability.judge(next, step);
        return new StepResult(
                next, new BdfMassBalance(medium, boundaries, fluids, accounts, bdf, flow, flux, next).balance(), flow);
    }

    @Override
    public double longestStep(State now) {
        return schedule.step() == null ? stability.safeStep(now) : Double.POSITIVE_INFINITY;
    }

    /**
     * A state holds no flux and no sources, so this takes the published residual without them. At the start there is no
     * history, and perhaps no pressure gradient, to take a residual of.
     */
    @Override
    public SensorReadings read(State now, @Nullable Entropy entropy) {
        if (now.previous() == null) {
            return meanSensors.get().read(now, entropy);
        }

        CellSources none = CellSources.of(mesh, accounts, new SourceTerms());
        PointwiseSensors.Forcing forcing = new PointwiseSensors.Forcing(none, null, null, 0);
        return sensors(now.pressure()).read(now, now.saturationFunction(recovery), now.pressure(), forcing, entropy);
    }

    @Override
    public SensorReadings stabilized(State now, @Nullable Entropy entropy) {
        return seen != null ? seen : read(now, entropy);
    }

    private PointwiseSensors sensors(PressureField pressure) {
        return new PointwiseSensors(materials, fluids, recovery, sizes, points(pressure), form.residualWeight);
    }

    private QuadraturePoints points(PressureField pressure) {
        if (points == null) {
            points = new QuadraturePoints(medium, pressure.function().degree(), form.degree);
        }
        return points;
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
        private final QuadraturePoints points;
        private final FluxReconstruction.Projection projection;
        private final WeakDivergence weakDivergence;
        private final double[] divergence = new double[implicit.load.length];
        private final int stride = CellPolynomials.stride(mesh, form.degree);
        private @Nullable PhaseFluxes phases;

        Tools(QuadraturePoints points) {
            this.points = points;
            projection = form.reconstruction.on(mesh, points.pressureDegree, points.exactness, fluids.compressible());
            weakDivergence = new WeakDivergence(mesh, form.degree, points.exactness);
        }

        PointField wettingFlux(CellPolynomials saturation, Flow flow, double time) {
            PointField flux = flow.wetting();
            if (flux == null) {
                if (phases == null) {
                    phases = new PhaseFluxes(materials, boundaries, fluids, sizes, points);
                }
                flux = phases.matching(saturation, flow, time).wetting();
            }
            projection.project(flux);
            return flux;
        }

        /** Finds and returns ⟨U·n, φ_i⟩ − (U, ∇φ_i) for the Lagrange functions of each cell. */
        double[] divergence(PointField flux) {
            Loops.split(mesh.workers(), mesh.cells(), 256, weakDivergence::fork, (from, to, own) -> {
                Arrays.fill(divergence, stride * from, stride * to, 0);
                for (int cell = from; cell < to; cell++) {
                    own.add(cell, flux, 1, divergence, stride * cell);
                }
            });
            return divergence;
        }

        /** Sets the storage and the load, with the last {@link #divergence}. */
        void load(TimeDifference bdf, CellSources rates, @Nullable ManufacturedSources manufactured) {
            CellPolynomials present = bdf.now().saturationFunction(recovery);
            CellPolynomials past = bdf.older().saturationFunction(recovery);
            Loops.split(mesh.workers(), mesh.cells(), 256, () -> points.cells(form.degree), (from, to, at) -> {
                double[] density = new double[points.inCell];
                double[] older = new double[points.inCell];
                for (int k = stride * from; k < stride * to; k++) {
                    implicit.load[k] = -divergence[k];
                }
                for (int cell = from; cell < to; cell++) {
                    at.at(cell);
                    at.values(present, density);
                    at.values(past, older);
                    double porosity = medium.porosity()[cell];
                    implicit.storage[cell] = porosity * bdf.newest() - rates.resident()[cell];
                    for (int q = 0; q < at.points(); q++) {
                        density[q] = porosity * bdf.history(density[q], older[q])
                                + rates.wetting()[cell]
                                + (manufactured == null ? 0 : manufactured.wettingVolume(cell, q));
                    }
                    at.addMoments(1, density, 0, implicit.load, stride * cell);
                }
            });
        }
    }
}
