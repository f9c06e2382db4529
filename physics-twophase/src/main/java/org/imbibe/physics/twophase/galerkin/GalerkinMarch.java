package org.imbibe.physics.twophase.galerkin;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.WeakDivergence;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.Manufactured;
import org.imbibe.physics.twophase.exact.SourceTable;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/**
 * Takes the Galerkin substeps of one step. Each evaluates the flux once, at the saturation extrapolated to its middle,
 * and solves once with the consistent mass matrix, which holds the viscosity too.
 */
final class GalerkinMarch implements AutoCloseable {
    /** The penalty on jumps that goes with capillary diffusion, over the square of the degree. */
    private static final double PENALTY = 4;

    /**
     * What the substeps led to.
     *
     * @param amounts of the wetting phase that crossed each face
     */
    record Outcome(CellPolynomials function, double[] amounts, Bounds bounds) {}

    private record Cursors(Probe probe, WeakDivergence divergence) {}

    private final Model model;
    private final Mesh mesh;
    private final int degree;
    private final int exactness;
    private final int stride;
    private final ImplicitStep implicit;
    private final TotalVelocity velocity;
    private final UpwindFlux flux;

    private final SideValues side;
    /**
     * The moments of the velocity's divergence beyond its mean, less those that the sources account for. Times the mean
     * fractional flow they are given back, so that a uniform saturation stays uniform in any flow.
     */
    private final double[] unevenness;

    GalerkinMarch(Model model, int degree) {
        this.model = model;
        this.degree = degree;
        mesh = model.mesh();
        exactness = 2 * degree + 1;
        stride = CellPolynomials.stride(mesh, degree);
        implicit = new ImplicitStep(model, degree);
        velocity = new TotalVelocity(model, exactness);
        flux = new UpwindFlux(model, velocity.field);

        side = new SideValues(mesh, 1, exactness);
        unevenness = new double[stride * mesh.cells()];
    }

    /**
     * Takes a step. All processes call this together.
     *
     * @param bounded the result of the low-order step, which the cells that are not trusted follow
     */
    Outcome run(State now, @Nullable State iterate, State bounded, Flow flow, Trust trust, double step) {
        State before = Objects.requireNonNullElse(now.previous(), now);
        double ratio = now.previous() == null ? 0 : step / (now.time() - before.time());
        CellPolynomials older = functionOf(before);
        CellPolynomials current = functionOf(now);
        Step whole = new Step(now, bounded, flow, trust, step);
        whole.prepare(
                iterate != null
                        ? Functions.blend(current, functionOf(iterate), 0.5)
                        : Functions.blend(current, older, -Math.min(1, ratio / 2)));
        ratio = Math.min(2, ratio / trust.substeps);
        for (int k = 0; k < trust.substeps; k++) {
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
        return Functions.ofDegree(state.saturationFunction(model), degree);
    }

    /** What the substeps of one step share. */
    private final class Step {
        final double[] amounts = new double[mesh.faces().count()];
        final Bounds bounds;
        private final State now;
        private final Flow flow;
        private final Trust trust;
        private final double length;
        private final CellRates rates;
        private final CellPolynomials first;
        private final CellPolynomials last;
        private final @Nullable SourceTable manufactured;
        private double[] means;

        Step(State now, State bounded, Flow flow, Trust trust, double step) {
            this.now = now;
            this.flow = flow;
            this.trust = trust;
            length = step / trust.substeps;
            rates = CellRates.of(model, flow.taps());
            first = functionOf(now);
            last = trust.everywhere ? first : functionOf(bounded);
            manufactured = model.problem().keys().exact == null
                    ? null
                    : Manufactured.of(model).sources(now.time() + step / 2, exactness);
            means = now.saturation();
            bounds = new Bounds(model, trust, now, bounded);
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
                    new Probe(model, exactness)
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
            CellPolynomials middle = Functions.blend(current, older, -ratio / 2);
            CellPolynomials extrapolated = Functions.blend(current, older, -ratio);
            double time = now.time() + (k + 1) * length;
            flux.update(new UpwindFlux.Setting(
                    middle, extrapolated, time - length / 2, flow.pressure().means(), trust));
            Stabilizer stabilizer = model.problem().keys().stabilizer;
            Roughness roughness = new Roughness(model, current, means, flux);
            bounds.observe(roughness, k == 0);
            implicit.stabilize(
                    stabilizer, roughness.readings(stabilizer.entropy().orElse(null)));
            addDamping();
            CellPolynomials follower =
                    trust.everywhere ? first : Functions.blend(first, last, (k + 1.0) / trust.substeps);
            load(k, current, middle, follower);
            CellPolynomials next = implicit.solve(time, extrapolated, means);
            double[] viscous = implicit.fluxes(time, next);
            for (int face = 0; face < amounts.length; face++) {
                side.at(2 * face);
                amounts[face] += length * (flux.field.through(side) + viscous[face]);
            }
            for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
                if (!trust.cell(cell)) {
                    System.arraycopy(follower.values(), stride * cell, next.values(), stride * cell, stride);
                }
            }
            means = next.means();
            bounds.limit(next, means);
            return next;
        }

        /** Cells that are not trusted are sealed off from all diffusion. */
        private void addDamping() {
            Faces faces = mesh.faces();
            for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
                implicit.diffusivity[cell] = trust.cell(cell) ? implicit.diffusivity[cell] + flux.damping[cell] : 0;
            }
            for (int face = 0; face < faces.count(); face++) {
                int a = faces.inner()[face];
                int b = face < faces.interior() ? faces.outer()[face] : a;
                double width = Math.min(mesh.volumes()[a], mesh.volumes()[b]) / faces.areas()[face];
                double penalty = PENALTY * degree * degree * (flux.damping[a] + flux.damping[b]) / (2 * width);
                implicit.penalty[face] = trust.face(face) ? implicit.penalty[face] + penalty : 0;
            }
        }

        private void load(int k, CellPolynomials current, CellPolynomials middle, CellPolynomials follower) {
            Arrays.fill(implicit.load, 0);
            Loops.split(mesh.workers(), mesh.cells(), 128, () -> cursors(middle), (from, to, own) -> {
                Probe probe = own.probe;
                for (int cell = from; cell < to; cell++) {
                    CellValues at = probe.atCell(cell);
                    implicit.storage[cell] = capacity(cell, k + 1);
                    double capacity = capacity(cell, k);
                    for (int q = 0; q < at.points(); q++) {
                        double density = trust.cell(cell)
                                ? capacity * at.value(q, current) + source(probe, cell, q)
                                : implicit.storage[cell] * at.value(q, follower);
                        implicit.addLoad(at, q, density);
                    }
                    if (trust.cell(cell)) {
                        own.divergence.add(cell, flux.field, -1, implicit.load, stride * cell);
                        for (int i = stride * cell; i < stride * (cell + 1); i++) {
                            implicit.load[i] += flux.fraction[cell] * unevenness[i];
                        }
                    }
                }
            });
        }

        private double source(Probe probe, int cell, int q) {
            double resident = rates.resident()[cell];
            return rates.wetting()[cell]
                    + (resident == 0 ? 0 : resident * probe.laws().fractionalFlow(probe.saturationAt(q)))
                    + (manufactured == null ? 0 : manufactured.wetting(cell, q));
        }

        /** Returns the wetting amount in a saturated unit of bulk volume after some substeps, over their length. */
        private double capacity(int cell, int done) {
            Fluids fluids = model.problem().fluids();
            double p = now.pressure().means()[cell];
            p += (flow.pressure().means()[cell] - p) * done / trust.substeps;
            return model.medium().porosity()[cell] * fluids.packing(fluids.wetting(), p) / length;
        }
    }
}
