package org.imbibe.scheme.bounded.galerkin;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.CellFunctions;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.WeakDivergence;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.exact.ManufacturedSources;
import org.imbibe.forms.saturation.CellSources;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.forms.saturation.ViscousStep;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/**
 * Takes the Galerkin substeps of one step. Each evaluates the flux once, at the saturation extrapolated to its middle,
 * and solves once with the consistent mass matrix, which holds the viscosity too.
 */
final class GalerkinSubsteps implements AutoCloseable {
    /** The penalty on jumps that goes with capillary diffusion, over the square of the degree. */
    private static final double PENALTY = 4;

    /**
     * What the substeps led to.
     *
     * @param amounts of the wetting phase that crossed each face
     */
    record Outcome(CellPolynomials function, double[] amounts, AdmissibleBounds bounds) {}

    private record Cursors(DarcyEvaluator probe, WeakDivergence divergence) {}

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Accounts accounts;
    private final ManufacturedSolution exact;
    private final GradientRecovery recovery;
    private final Stabilizer stabilizer;
    private final Mesh mesh;
    private final int degree;
    private final int exactness;
    private final int stride;
    private final ViscousStep implicit;
    private final TotalVelocity velocity;
    private final UpwindFlux flux;

    private final SideValues side;
    /**
     * The moments of the velocity's divergence beyond its mean, less those that the sources account for. Times the mean
     * fractional flow they are given back, so that a uniform saturation stays uniform in any flow.
     */
    private final double[] unevenness;

    /** What the stabilizer saw in the latest substep. */
    @Nullable
    SensorReadings seen;

    @Inject
    GalerkinSubsteps(
            int degree,
            ViscousStep implicit,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            ManufacturedSolution exact,
            Buoyancy gravityTerms,
            GradientRecovery recovery,
            Stabilizer stabilizer) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.accounts = accounts;
        this.exact = exact;
        this.recovery = recovery;
        this.stabilizer = stabilizer;
        this.degree = degree;
        exactness = 2 * degree + 1;
        stride = CellPolynomials.stride(mesh, degree);
        this.implicit = implicit;
        velocity = new TotalVelocity(medium, materials, boundaries, fluids, exactness);
        flux = new UpwindFlux(medium, materials, boundaries, fluids, gravityTerms, velocity.field);

        side = new SideValues(mesh, 1, exactness);
        unevenness = new double[stride * mesh.cells()];
    }

    /**
     * Takes a step. All processes call this together.
     *
     * @param bounded the result of the low-order step, which the cells that are troubled follow
     */
    Outcome run(
            State now,
            @Nullable State iterate,
            State bounded,
            Flow flow,
            TroubledCellIndicator indicator,
            double step) {
        State before = Objects.requireNonNullElse(now.previous(), now);
        double ratio = now.previous() == null ? 0 : step / (now.time() - before.time());
        CellPolynomials older = functionOf(before);
        CellPolynomials current = functionOf(now);
        Step whole = new Step(now, bounded, flow, indicator, step);
        whole.prepare(
                iterate != null
                        ? CellFunctions.blend(current, functionOf(iterate), 0.5)
                        : CellFunctions.blend(current, older, -Math.min(1, ratio / 2)));
        ratio = Math.min(2, ratio / indicator.substeps);
        for (int k = 0; k < indicator.substeps; k++) {
            CellPolynomials next = whole.substep(k, current, older, ratio);
            older = current;
            current = next;
            ratio = 1;
        }
        return new Outcome(current, whole.amounts, whole.bounds);
    }

    @Override
    public void close() {
        implicit.close();
    }

    private CellPolynomials functionOf(State state) {
        return CellFunctions.ofDegree(state.saturationFunction(recovery), degree);
    }

    /** What the substeps of one step share. */
    private final class Step {
        final double[] amounts = new double[mesh.faces().count()];
        final AdmissibleBounds bounds;
        private final State now;
        private final Flow flow;
        private final TroubledCellIndicator indicator;
        private final double length;
        private final CellSources rates;
        private final CellPolynomials first;
        private final CellPolynomials last;
        private final @Nullable ManufacturedSources manufactured;
        private double[] means;

        Step(State now, State bounded, Flow flow, TroubledCellIndicator indicator, double step) {
            this.now = now;
            this.flow = flow;
            this.indicator = indicator;
            length = step / indicator.substeps;
            rates = CellSources.of(mesh, accounts, flow.terms());
            first = functionOf(now);
            last = indicator.everywhere ? first : functionOf(bounded);
            manufactured = !exact.given() ? null : exact.sources(now.time() + step / 2, exactness);
            means = now.saturation();
            bounds =
                    new AdmissibleBounds(mesh, materials, boundaries, fluids, accounts, exact, indicator, now, bounded);
        }

        void prepare(CellPolynomials middle) {
            velocity.update(middle, flow);
            Arrays.fill(unevenness, 0);
            Loops.split(mesh.workers(), mesh.cells(), 128, () -> cursors(middle), (from, to, own) -> {
                for (int cell = from; cell < to; cell++) {
                    own.divergence.add(cell, velocity.field, 1, unevenness, stride * cell);
                    removeExpected(own.probe.atCell(cell));
                }
            });
        }

        private Cursors cursors(CellPolynomials middle) {
            return new Cursors(
                    new DarcyEvaluator(medium, materials, fluids, exactness)
                            .watch(middle, null, flow.pressure().means()),
                    new WeakDivergence(mesh, degree, exactness));
        }

        private void removeExpected(CellValues at) {
            int cell = at.cell();
            for (int q = 0; q < at.points() && manufactured != null; q++) {
                double divergence =
                        manufactured.wettingDivergence(cell, q) + manufactured.nonwettingDivergence(cell, q);
                for (int i = 0; i < at.size(); i++) {
                    unevenness[stride * cell + i] -= at.weight(q) * divergence * at.shape(q, i);
                }
            }
            double total = 0;
            for (int i = 0; i < at.size(); i++) {
                total += unevenness[stride * cell + i];
            }
            for (int i = 0; i < at.size(); i++) {
                unevenness[stride * cell + i] -= total * at.means()[i];
            }
        }

        /** The ratio is that of this substep's length to the last one's. */
        CellPolynomials substep(int k, CellPolynomials current, CellPolynomials older, double ratio) {
            CellPolynomials middle = CellFunctions.blend(current, older, -ratio / 2);
            CellPolynomials extrapolated = CellFunctions.blend(current, older, -ratio);
            double time = now.time() + (k + 1) * length;
            flux.update(new UpwindFlux.Setting(
                    middle, extrapolated, time - length / 2, flow.pressure().means(), indicator));
            SmoothnessIndicator smoothness = new SmoothnessIndicator(mesh, materials, current, means, flux);
            bounds.observe(smoothness, k == 0);
            seen = smoothness.readings(stabilizer.entropy().orElse(null));
            implicit.stabilize(stabilizer, seen);
            addDamping();
            CellPolynomials follower =
                    indicator.everywhere ? first : CellFunctions.blend(first, last, (k + 1.0) / indicator.substeps);
            load(k, current, middle, follower);
            CellPolynomials next = implicit.solve(time, extrapolated, means);
            double[] viscous = implicit.fluxes(time, next);
            for (int face = 0; face < amounts.length; face++) {
                side.at(2 * face);
                amounts[face] += length * (flux.field.through(side) + viscous[face]);
            }
            for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
                if (!indicator.cell(cell)) {
                    System.arraycopy(follower.values(), stride * cell, next.values(), stride * cell, stride);
                }
            }
            means = next.means();
            bounds.limit(next, means);
            return next;
        }

        /** Cells that are troubled are sealed off from all diffusion. */
        private void addDamping() {
            Faces faces = mesh.faces();
            for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
                implicit.diffusivity[cell] = indicator.cell(cell) ? implicit.diffusivity[cell] + flux.damping[cell] : 0;
            }
            for (int face = 0; face < faces.count(); face++) {
                int a = faces.inner()[face];
                int b = face < faces.interior() ? faces.outer()[face] : a;
                double width = Math.min(mesh.volumes()[a], mesh.volumes()[b]) / faces.areas()[face];
                double penalty = PENALTY * degree * degree * (flux.damping[a] + flux.damping[b]) / (2 * width);
                implicit.penalty[face] = indicator.face(face) ? implicit.penalty[face] + penalty : 0;
            }
        }

        private void load(int k, CellPolynomials current, CellPolynomials middle, CellPolynomials follower) {
            Arrays.fill(implicit.load, 0);
            Loops.split(mesh.workers(), mesh.cells(), 128, () -> cursors(middle), (from, to, own) -> {
                DarcyEvaluator probe = own.probe;
                for (int cell = from; cell < to; cell++) {
                    CellValues at = probe.atCell(cell);
                    implicit.storage[cell] = capacity(cell, k + 1);
                    double capacity = capacity(cell, k);
                    for (int q = 0; q < at.points(); q++) {
                        double density = indicator.cell(cell)
                                ? capacity * at.value(q, current) + source(probe, cell, q)
                                : implicit.storage[cell] * at.value(q, follower);
                        implicit.addLoad(at, q, density);
                    }
                    if (indicator.cell(cell)) {
                        own.divergence.add(cell, flux.field, -1, implicit.load, stride * cell);
                        for (int i = stride * cell; i < stride * (cell + 1); i++) {
                            implicit.load[i] += flux.fraction[cell] * unevenness[i];
                        }
                    }
                }
            });
        }

        private double source(DarcyEvaluator probe, int cell, int q) {
            double resident = rates.resident()[cell];
            return rates.wetting()[cell]
                    + (resident == 0 ? 0 : resident * probe.laws().fractionalFlow(probe.saturationAt(q)))
                    + (manufactured == null ? 0 : manufactured.wetting(cell, q));
        }

        /** Returns the wetting amount in a saturated unit of bulk volume after some substeps, over their length. */
        private double capacity(int cell, int done) {
            double p = now.pressure().means()[cell];
            p += (flow.pressure().means()[cell] - p) * done / indicator.substeps;
            return medium.porosity()[cell] * fluids.packing(fluids.wetting(), p) / length;
        }
    }
}
