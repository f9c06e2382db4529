package org.imbibe.scheme.bounded.galerkin;

import java.util.Objects;
import org.imbibe.api.Field;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.PorousMedium;

/**
 * The wetting flux W = f u + λ̄ K ((ρ_w − ρ_n) g + p_c' ∇s) at quadrature points, with λ̄ = λ_w λ_n / λ_t. On faces the
 * first two terms are upwinded, and the last is a mean.
 *
 * <p>All of it is explicit. What keeps capillarity stable is a diffusion of the difference between the new saturation and
 * its extrapolation, which is of second order. Its explicit half is part of this flux.
 */
final class UpwindFlux {
    /** That diffusion over the greatest capillary one in the cell. Stability needs more than a half. */
    private static final double DAMPING = 0.75;

    final PointField field;
    /** The stabilizing diffusivity of each cell and ghost. */
    final double[] damping;
    /** The mean fractional flow and the greatest |∂W/∂s| of each of this process's cells. */
    final double[] fraction;

    final double[] speed;
    /** For each face, the largest |[s]| + h |[∇s·n]| / 2, which is of the order of the error where s is smooth. */
    final double[] mismatch;

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Mesh mesh;
    private final Faces faces;
    private final PointField velocity;
    private final double[] sinking;
    private final boolean capillary;

    UpwindFlux(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Buoyancy gravityTerms,
            PointField velocity) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.velocity = velocity;
        faces = mesh.faces();
        field = new PointField(mesh, velocity.exactness());
        damping = new double[mesh.cellsWithGhosts()];
        fraction = new double[mesh.cells()];
        speed = new double[mesh.cells()];
        mismatch = new double[faces.count()];
        sinking = fluids.buoyant() ? gravityTerms.conductances() : new double[faces.count()];
        capillary = materials.capillary();
    }

    /**
     * What a flux is taken of.
     *
     * @param middle the saturation at the given time, which is the middle of a substep
     * @param extrapolated the saturation extrapolated to its end
     */
    record Setting(
            CellPolynomials middle,
            CellPolynomials extrapolated,
            double time,
            double[] pressure,
            TroubledCellIndicator indicator) {}

    /** All processes call this together. */
    void update(Setting setting) {
        Loops.split(mesh.workers(), mesh.cells(), 128, () -> new Sweep(setting), (from, to, sweep) -> {
            for (int cell = from; cell < to; cell++) {
                damping[cell] = 0;
                if (setting.indicator.cell(cell)) {
                    sweep.inCell(cell);
                }
            }
        });
        mesh.halo().share(damping);
        Loops.split(mesh.workers(), faces.count(), 256, () -> new Sweep(setting), (from, to, sweep) -> {
            for (int face = from; face < to; face++) {
                mismatch[face] = 0;
                if (face < faces.interior()) {
                    sweep.between(face);
                } else if (boundaries.of(face) != null) {
                    sweep.onBoundary(face);
                }
            }
        });
    }

    /** One thread's pass over some cells or faces. */
    private final class Sweep {
        private final Setting setting;
        private final DarcyEvaluator near;
        private final DarcyEvaluator far;
        private final double[] vector = new double[3];
        private final double[] settling = new double[3];
        private final double[] product = new double[3];

        Sweep(Setting setting) {
            this.setting = setting;
            near = new DarcyEvaluator(medium, materials, fluids, velocity.exactness())
                    .watch(setting.middle, null, setting.pressure);
            far = new DarcyEvaluator(medium, materials, fluids, velocity.exactness())
                    .watch(setting.middle, null, setting.pressure);
        }

        void inCell(int cell) {
            CellValues at = near.atCell(cell);
            near.permeate(fluids.gravity(), settling);
            double[] w = field.vectors();
            double ratio = ratio(cell);
            double strongest = 0;
            fraction[cell] = 0;
            speed[cell] = 0;
            for (int q = 0; q < at.points(); q++) {
                near.sample(q);
                double f = fraction(near, ratio);
                double passing = MobilityTable.series(near.wetting, near.nonwetting);
                double diffusion = diffusion(near);
                near.permeate(near.saturationGradient, product);
                for (int a = 0, k = field.place(cell, q); a < 3; a++, k++) {
                    w[k] = f * velocity.vectors()[k]
                            + passing * near.excessDensity() * settling[a]
                            - diffusion * product[a];
                }
                fraction[cell] += f * at.weight(q) / mesh.volumes()[cell];
                speed[cell] = Math.max(speed[cell], waveSpeed(cell, q));
                strongest = Math.max(strongest, diffusion);
            }
            double[] k = medium.permeability();
            int first = PorousMedium.ENTRIES * cell;
            damping[cell] = DAMPING * strongest * Math.max(k[first], Math.max(k[first + 1], k[first + 2]));
            for (int q = 0; q < at.points() && damping[cell] > 0; q++) {
                at.gradient(q, setting.extrapolated, vector);
                for (int a = 0; a < 3; a++) {
                    w[field.place(cell, q) + a] += damping[cell] * vector[a];
                }
            }
        }

        void between(int face) {
            SideValues side = near.atSide(2 * face);
            SideValues other = far.atSide(2 * face + 1);
            double buoyancy = buoyancy(face, (near.excessDensity() + far.excessDensity()) / 2);
            double width = Math.min(mesh.volumes()[side.cell()], mesh.volumes()[other.cell()]) / faces.areas()[face];
            boolean damped = capillary && setting.indicator.face(face);
            for (int q = 0; q < side.points(); q++) {
                near.sample(q);
                far.sample(q);
                double u = velocity.normal(face, q);
                double flux = u * (u > 0 ? fraction(near, ratio(side.cell())) : fraction(far, ratio(other.cell())))
                        + settling(buoyancy, near, far)
                        + (capillaryFlux(near, side, q) + capillaryFlux(far, other, q)) / 2;
                field.setNormal(face, q, damped ? flux + (damped(side, q) + damped(other, q)) / 2 : flux);
                double kink = PointField.alongNormal(side, q, near.saturationGradient)
                        - PointField.alongNormal(side, q, far.saturationGradient);
                mismatch[face] = Math.max(
                        mismatch[face], Math.abs(near.saturation - far.saturation) + width * Math.abs(kink) / 2);
            }
        }

        /** Outside lies the given saturation, or else the cell's mean. */
        void onBoundary(int face) {
            Boundary boundary = Objects.requireNonNull(boundaries.of(face));
            SideValues side = near.atSide(2 * face);
            int cell = side.cell();
            double resident = mean(far.atCell(cell), far);
            double buoyancy = buoyancy(face, near.excessDensity());
            for (int q = 0; q < side.points(); q++) {
                near.sample(q);
                side.position(q, vector);
                double u = velocity.normal(face, q);
                Field given = boundary.saturation();
                far.assume(given != null ? at(given) : u < 0 ? resident : near.saturation);
                double entering = boundary.inflow() == null || u > 0
                        ? fraction(far, ratio(cell))
                        : Fluids.share(at(boundary.wettingFraction()), fluids.packingRatio(setting.pressure[cell]));
                double flux = u * (u > 0 ? fraction(near, ratio(cell)) : entering) + settling(buoyancy, near, far);
                field.setNormal(face, q, given != null ? flux + capillaryFlux(near, side, q) : flux);
                if (u < 0 && given != null) {
                    mismatch[face] = Math.max(mismatch[face], Math.abs(near.saturation - far.saturation));
                }
            }
        }

        private double mean(CellValues at, DarcyEvaluator probe) {
            double sum = 0;
            for (int q = 0; q < at.points(); q++) {
                sum += at.weight(q) * probe.saturationAt(q);
            }
            return sum / mesh.volumes()[at.cell()];
        }

        private double at(Field given) {
            return given.at(vector[0], vector[1], vector[2], setting.time);
        }

        private double waveSpeed(int cell, int q) {
            double total = near.wetting + near.nonwetting;
            double f = near.wetting / total;
            double wetting = (1 - f) * near.laws().wettingMobilitySlope(near.saturation);
            double nonwetting = f * near.laws().nonwettingMobilitySlope(near.saturation);
            double squares = 0;
            for (int a = 0; a < 3; a++) {
                double wave = (wetting - nonwetting) / total * velocity.vectors()[field.place(cell, q) + a]
                        + ((1 - f) * wetting + f * nonwetting) * near.excessDensity() * settling[a];
                squares += wave * wave;
            }
            return Math.sqrt(squares);
        }

        private double buoyancy(int face, double excessDensity) {
            return sinking[face] == 0 ? 0 : sinking[face] * excessDensity / faces.areas()[face];
        }

        /** Each phase has the mobility of the side that it leaves. */
        private double settling(double buoyancy, DarcyEvaluator from, DarcyEvaluator to) {
            return buoyancy
                    * (buoyancy > 0
                            ? MobilityTable.series(from.wetting, to.nonwetting)
                            : MobilityTable.series(to.wetting, from.nonwetting));
        }

        private double capillaryFlux(DarcyEvaluator probe, SideValues side, int q) {
            if (!capillary) {
                return 0;
            }
            probe.permeate(probe.saturationGradient, product);
            return -diffusion(probe) * PointField.alongNormal(side, q, product);
        }

        private double damped(SideValues side, int q) {
            side.gradient(q, setting.extrapolated, product);
            return damping[side.cell()] * PointField.alongNormal(side, q, product);
        }

        private double diffusion(DarcyEvaluator probe) {
            return capillary
                    ? -MobilityTable.series(probe.wetting, probe.nonwetting)
                            * probe.laws().capillarySlope(probe.saturation)
                    : 0;
        }

        private double ratio(int cell) {
            return fluids.mobilityRatio(setting.pressure[cell]);
        }

        private double fraction(DarcyEvaluator probe, double ratio) {
            return probe.wetting == 0 ? 0 : ratio * probe.wetting / (ratio * probe.wetting + probe.nonwetting);
        }
    }
}
