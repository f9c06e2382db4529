package org.imbibe.physics.twophase.paper;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.discretization.hdiv.RaviartThomas;
import org.imbibe.discretization.hdiv.WeakDivergence;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.Manufactured;
import org.imbibe.physics.twophase.exact.SourceTable;
import org.imbibe.physics.twophase.galerkin.CellRates;
import org.imbibe.physics.twophase.galerkin.ImplicitStep;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.stage.Advance;
import org.imbibe.physics.twophase.stage.SaturationStage;
import org.jspecify.annotations.Nullable;

/**
 * Solves (φ D_t s, ψ) − (U, ∇ψ) + ⟨U·n, [ψ]⟩ + viscous terms = (f⁺ + s f⁻, ψ). The flux U is explicit; the viscosity and
 * the sinks are implicit.
 */
final class CentralStage implements SaturationStage {
    private final Model model;
    private final Mesh mesh;
    private final CentralForm form;
    private final Stability stability;
    private final EntropyResidual residual;
    private @Nullable Tools tools;

    CentralStage(Model model, CentralForm form) {
        this.model = model;
        this.form = form;
        mesh = model.mesh();
        stability = new Stability(model, form);
        residual = new EntropyResidual(model, form);
    }

    @Override
    public Advance advance(State now, @Nullable State iterate, Flow flow, double step) {
        stability.admit(now.with(flow.pressure()), step);
        if (tools == null) {
            tools = new Tools(flow.pressure().function().degree());
        }
        Bdf bdf = Bdf.of(model, now, step, form.bdf);
        CellPolynomials estimate = iterate != null ? iterate.saturationFunction(model) : bdf.extrapolated(model);
        PointField flux = tools.wettingFlux(estimate, flow, bdf.time());
        CellRates rates = CellRates.of(model, flow.taps());
        Stabilizer stabilizer = model.problem().keys().stabilizer;
        Entropy entropy = stabilizer.entropy().orElse(null);
        tools.implicit.stabilize(stabilizer, residual.read(now, estimate, flow.pressure(), rates, entropy));
        tools.load(bdf, flux, rates);
        CellPolynomials function = tools.implicit.solve(bdf.time(), estimate, now.saturation());
        State next = State.ofSaturation(model, now.time() + step, function.means(), function, flow.pressure());
        stability.judge(next, step);
        return new Advance(next, new Books(model, bdf, flow, flux, next).ledger(), flow);
    }

    @Override
    public double longestStep(State now) {
        return stability.safeStep(now);
    }

    /** At the start there is no history, and perhaps no pressure gradient, to take a residual of. */
    @Override
    public Optional<Readings> read(State now, @Nullable Entropy entropy) {
        if (now.previous() == null) {
            return Optional.empty();
        }

        CellRates none = CellRates.of(model, new Taps());
        return Optional.of(residual.read(now, now.saturationFunction(model), now.pressure(), none, entropy));
    }

    @Override
    public void close() {
        if (tools != null) {
            tools.implicit.close();
        }
    }

    /** What is built at the first step. */
    private final class Tools {
        final ImplicitStep implicit = new ImplicitStep(model, form.degree);
        private final PhaseFluxes phases;
        private final @Nullable RaviartThomas projection;

        Tools(int pressureDegree) {
            phases = new PhaseFluxes(model, pressureDegree, form.degree);
            int exactness = phases.exactness();
            boolean projects = form.reconstruction == CentralForm.Reconstruction.AUTO
                    ? !model.problem().fluids().compressible()
                    : form.reconstruction == CentralForm.Reconstruction.RAVIART_THOMAS;
            projection = projects
                    ? new RaviartThomas(
                            mesh, pressureDegree, exactness, model.problem().workers())
                    : null;
        }

        PointField wettingFlux(CellPolynomials saturation, Flow flow, double time) {
            PointField flux = flow.wetting() != null
                    ? flow.wetting()
                    : phases.matching(saturation, flow, time).wetting();
            if (projection != null) {
                projection.project(flux);
            }
            return flux;
        }

        void load(Bdf bdf, PointField flux, CellRates rates) {
            SourceTable manufactured = model.problem().keys().exact == null
                    ? null
                    : Manufactured.of(model).sources(bdf.time(), phases.exactness());
            CellPolynomials present = bdf.now().saturationFunction(model);
            CellPolynomials past = bdf.older().saturationFunction(model);
            Arrays.fill(implicit.load, 0);
            Supplier<WeakDivergence> divergences = () -> new WeakDivergence(mesh, form.degree, phases.exactness());
            Loops.split(mesh.workers(), mesh.cells(), 128, divergences, (from, to, divergence) -> {
                CellValues at = new CellValues(mesh, form.degree, phases.exactness());
                for (int cell = from; cell < to; cell++) {
                    at.at(cell);
                    double porosity = model.medium().porosity()[cell];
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
