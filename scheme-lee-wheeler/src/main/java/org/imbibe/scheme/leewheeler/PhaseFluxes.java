package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import java.util.function.Supplier;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Conormal;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PressureField;
import org.jspecify.annotations.Nullable;

/**
 * Takes the paper's fluxes of a pressure. With û = −K (∇p_phase − ρ g) / μ, they are k û in cells, and between cells
 *
 * <pre>{k û}·n + (α / h_e) {n·K n k / μ} [p], and for the non-wetting phase also (α_c / h_e) {n·K n k / μ} [p_c]</pre>
 */
final class PhaseFluxes {
    /**
     * The fluxes, in volumes a second.
     *
     * @param total of both phases through each face
     * @param nonwetting through each face
     */
    record Result(PointField wetting, double[] total, double[] nonwetting) {}

    final PointMobilities mobilities;

    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final CellSizes sizes;
    private final QuadraturePoints points;
    private final Mesh mesh;

    PhaseFluxes(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            CellSizes sizes,
            QuadraturePoints points) {
        mesh = materials.medium().mesh();
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.sizes = sizes;
        this.points = points;
        mobilities = new PointMobilities(materials, fluids, sizes, points);
    }

    /** Makes an evaluator for one thread. */
    BoundaryFlux onBoundary() {
        return new BoundaryFlux(materials, boundaries, fluids, sizes, points);
    }

    /** Returns the fluxes of a pressure, in the setting to which the {@link #mobilities} were last updated. */
    Result of(FluxSetting setting, CellPolynomials pressure) {
        return of(setting, pressure, null);
    }

    /** Returns the fluxes of a pressure that has no jumps to speak of. The given ones serve on inflow boundaries. */
    Result unpenalized(CellPolynomials saturation, PressureField pressure, double time, double[] totals) {
        return of(withoutPenalties(saturation, pressure, time, totals), pressure.function(), null);
    }

    /** Returns the fluxes of another form's flow. What that adds to the mean flux is shared out as a penalty would be. */
    Result matching(CellPolynomials saturation, Flow flow, double time) {
        PressureField pressure = flow.pressure();
        return of(withoutPenalties(saturation, pressure, time, flow.flux()), pressure.function(), flow.flux());
    }

    private FluxSetting withoutPenalties(CellPolynomials s, PressureField pressure, double time, double[] totals) {
        FluxSetting setting = new FluxSetting(s, pressure, time, 0, 0, new FluxSetting.Exterior() {
            @Override
            public double pressure(int face, double[] x) {
                return 0;
            }

            @Override
            public void inflow(SideValues side, double[] density) {
                Arrays.fill(density, -totals[side.face()] / mesh.faces().areas()[side.face()]);
            }
        });
        mobilities.update(setting);
        return setting;
    }

    private Result of(FluxSetting setting, CellPolynomials pressure, double @Nullable [] totals) {
        int faces = mesh.faces().count();
        int[] open = boundaries.open();
        Result result = new Result(new PointField(mesh, points.exactness), new double[faces], new double[faces]);
        Supplier<Cursors> cursors = () -> new Cursors(setting, pressure, result, totals);
        Loops.split(mesh.workers(), mesh.cells(), 256, cursors, (from, to, own) -> {
            for (int cell = from; cell < to; cell++) {
                own.inCell(cell);
            }
        });
        Loops.split(mesh.workers(), mesh.faces().interior(), 512, cursors, (from, to, own) -> {
            for (int face = from; face < to; face++) {
                own.betweenCells(face);
            }
        });
        Loops.split(mesh.workers(), open.length, 256, cursors, (from, to, own) -> {
            BoundaryFlux boundary = onBoundary();
            for (int k = from; k < to; k++) {
                own.onBoundary(open[k], boundary);
            }
        });
        return result;
    }

    /** One thread's work. */
    private final class Cursors {
        private final FluxSetting setting;
        private final CellPolynomials pressure;
        private final Result result;
        private final double @Nullable [] totals;
        private final CellValues cell = points.cells(points.pressureDegree);
        private final Conormal conormal = points.conormals(points.pressureDegree);
        private final CellVector velocity = new CellVector(materials.medium(), fluids.gravity(), points.inCell);
        private final double[] inner = new double[points.onFace];
        private final double[] outer = new double[points.onFace];
        private final double[] wetting = new double[points.onFace];
        private final double[] nonwetting = new double[points.onFace];
        /** The wetting share of the mobility. */
        private final double[] shares = new double[points.onFace];

        Cursors(FluxSetting setting, CellPolynomials pressure, Result result, double @Nullable [] totals) {
            this.setting = setting;
            this.pressure = pressure;
            this.result = result;
            this.totals = totals;
        }

        void inCell(int number) {
            cell.at(number);
            velocity.setGradient(cell, pressure);
            velocity.applyDarcy(
                    number, fluids.density(fluids.wetting(), setting.lagged().means()[number]));
            double[] vectors = result.wetting.vectors();
            double[] mobility = mobilities.wetting.inCells();
            for (int q = 0, at = result.wetting.place(number, 0); q < cell.points(); q++, at += 3) {
                double factor = mobility[points.inCell * number + q];
                vectors[at] = factor * velocity.x[q];
                vectors[at + 1] = factor * velocity.y[q];
                vectors[at + 2] = factor * velocity.z[q];
            }
        }

        /** Only the constants jump, so one point tells the jump. */
        void betweenCells(int face) {
            double jump = -conormal.at(2 * face + 1).value(0, pressure);
            conormal.derivatives(pressure, outer);
            SideValues side = conormal.at(2 * face);
            conormal.derivatives(pressure, inner);
            double penalized = setting.penalty() / sizes.ofFace(face) * (jump + side.value(0, pressure));
            densities(mobilities.wetting, face, penalized, wetting);
            densities(mobilities.nonwetting, face, penalized, nonwetting);
            for (int q = 0; q < side.points() && totals != null; q++) {
                double own = mobilities.wetting.conductance()[points.onFace * face + q];
                shares[q] = own == 0 ? 0 : own / (own + mobilities.nonwetting.conductance()[points.onFace * face + q]);
            }
            keep(side);
        }

        private void densities(PointMobilities.Phase phase, int face, double penalized, double[] into) {
            int count = points.onFace;
            double[] mobility = phase.onSides();
            for (int q = 0, first = count * face; q < count; q++) {
                into[q] = penalized * phase.conductance()[first + q]
                        - (mobility[2 * first + q] * inner[q] + mobility[2 * first + count + q] * outer[q]) / 2
                        + (mobilities.driven ? phase.driven()[first + q] : 0);
            }
        }

        void onBoundary(int face, BoundaryFlux boundary) {
            boundary.at(face, setting);
            SideValues side = conormal.at(2 * face);
            side.values(pressure, outer);
            conormal.derivatives(pressure, inner);
            for (int q = 0; q < side.points(); q++) {
                wetting[q] = boundary.wetting.flux(q, outer[q], inner[q]);
                nonwetting[q] = boundary.nonwetting.flux(q, outer[q], inner[q]);
                double turned = boundary.reversal(q, wetting[q] + nonwetting[q]);
                wetting[q] += turned;
                nonwetting[q] -= turned;
                shares[q] = boundary.wettingShare(q);
            }
            keep(side);
        }

        private void keep(SideValues side) {
            int face = side.face();
            double other = side.integral(nonwetting);
            double total = side.integral(wetting) + other;
            double correction = 0;
            if (totals != null) {
                double area = side.measure();
                double share = side.integral(shares) / area;
                correction = share * (totals[face] - total) / area;
                other += (1 - share) * (totals[face] - total);
                total = totals[face];
            }
            for (int q = 0; q < side.points(); q++) {
                result.wetting.setNormal(face, q, wetting[q] + correction);
            }
            result.nonwetting[face] = other;
            result.total[face] = total;
        }
    }
}
