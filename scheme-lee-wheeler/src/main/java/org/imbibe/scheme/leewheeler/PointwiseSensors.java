package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.CellFunctions;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Conormal;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.exact.ManufacturedSources;
import org.imbibe.forms.saturation.CellSources;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluid;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.stabilization.residual.EntropyResidual;
import org.jspecify.annotations.Nullable;

/**
 * The paper's measures of a cell, with û_i = −K (∇p_i − ρ_i g) / μ_i. The wave speed is the largest |k_i' û_i|. The
 * residual is the larger of R in the cell and J = |{û_w}·n [E]| / h on its faces, where R is one of
 *
 * <pre>
 * published:  weight · |D_t(φ E) + E' (k_w' û_w·∇s − f_w)|
 * consistent: weight · θ⁶ |D_t(φ E) + E' (∇·U_w − f_w)|
 * </pre>
 *
 * θ is the size of the sum over that of its largest term, and at most 1. The viscous term is part of the sum, and the
 * weight is so large that without θ any viscosity would sustain itself. A cell in which the step is too long for the bare
 * flux needs viscosity even where it is smooth, and takes the published residual too. The entropy takes the saturation
 * scaled to the mobile range.
 */
final class PointwiseSensors {
    /** An entropy that varies by less than this is the same everywhere. */
    private static final double UNIFORM = 1e-9;

    /** By degree, the Courant number from which the published residual counts. At twice this it counts in full. */
    private static final double[] STABLE = {0.5, 0.2};

    private final MaterialLaws materials;
    private final Fluids fluids;
    private final GradientRecovery recovery;
    private final CellSizes sizes;
    private final QuadraturePoints points;
    private final Mesh mesh;
    private final double weight;

    /**
     * The terms of the saturation equation that a state does not hold.
     *
     * @param divergence the moments of ∇·U_w, laid out as the saturation is; null for the published residual
     * @param step the length of the coming step
     */
    record Forcing(
            CellSources rates,
            @Nullable ManufacturedSources manufactured,
            double @Nullable [] divergence,
            double step) {}

    PointwiseSensors(
            MaterialLaws materials,
            Fluids fluids,
            GradientRecovery recovery,
            CellSizes sizes,
            QuadraturePoints points,
            double weight) {
        mesh = materials.medium().mesh();
        this.materials = materials;
        this.fluids = fluids;
        this.recovery = recovery;
        this.sizes = sizes;
        this.points = points;
        this.weight = weight;
    }

    /** Measures a saturation, with D_t between a state and the one before it. All processes call this together. */
    SensorReadings read(
            State now, CellPolynomials saturation, PressureField pressure, Forcing forcing, @Nullable Entropy entropy) {
        Measurement measured = new Measurement(now, saturation, pressure, forcing);
        EntropyResidual of = entropy == null ? null : new EntropyResidual(entropy);
        Loops.split(mesh.workers(), mesh.cells(), 128, () -> new InCells(measured), (from, to, own) -> {
            for (int cell = from; cell < to; cell++) {
                own.measure(cell, of);
            }
        });
        double range = 0;
        if (of != null) {
            double[] onFaces = new double[mesh.faces().interior()];
            Loops.split(mesh.workers(), onFaces.length, 256, () -> new OnFaces(measured), (from, to, own) -> {
                for (int face = from; face < to; face++) {
                    onFaces[face] = own.entropyFlux(face, of);
                }
            });
            include(onFaces, measured.residual);
            range = EntropyResidual.range(
                    mesh, mesh.halo().communicator(), measured.mean, measured.least, measured.most);
            if (now.previous() == null && range < UNIFORM) {
                // A front that is about to enter has left no residual yet. Any residual over no range means linear
                // viscosity.
                Arrays.fill(measured.residual, 1);
                range = 0;
            }
        }
        double[] means = saturation.means();
        return new SensorReadings(
                        mesh, means, CellFunctions.jumps(mesh, means), measured.speed, measured.residual, range)
                .withSizes(sizes.diameters());
    }

    private void include(double[] onFaces, double[] residual) {
        Faces faces = mesh.faces();
        int[] start = faces.start();
        int[] sides = faces.sides();
        mesh.workers().split(residual.length, 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double largest = 0;
                for (int k = start[cell]; k < start[cell + 1]; k++) {
                    largest = Math.max(largest, sides[k] >> 1 < onFaces.length ? onFaces[sides[k] >> 1] : 0);
                }
                residual[cell] = Math.max(residual[cell], largest / sizes.diameters()[cell]);
            }
        });
    }

    /** Scales some saturations to the mobile range, in place. */
    private static void scale(RockType type, double[] s, int count) {
        double low = type.residualWetting();
        double stretch = 1 / type.mobileSpan();
        for (int q = 0; q < count; q++) {
            s[q] = (s[q] - low) * stretch;
        }
    }

    /** What is measured; the measures of this process's cells; and the mean and extremes of the entropy in each. */
    private final class Measurement {
        final double[] speed = new double[mesh.cells()];
        final double[] residual = new double[speed.length];
        final double[] mean = new double[speed.length];
        final double[] least = new double[speed.length];
        final double[] most = new double[speed.length];
        final CellPolynomials saturation;
        final PressureField pressure;
        final Forcing forcing;
        final CellPolynomials present;
        final CellPolynomials past;
        final double elapsed;

        Measurement(State now, CellPolynomials saturation, PressureField pressure, Forcing forcing) {
            State before = Objects.requireNonNullElse(now.previous(), now);
            this.saturation = saturation;
            this.pressure = pressure;
            this.forcing = forcing;
            present = now.saturationFunction(recovery);
            past = before.saturationFunction(recovery);
            elapsed = now.time() - before.time();
        }

        double density(Fluid phase, int cell) {
            return fluids.density(phase, pressure.means()[cell]);
        }
    }

    /** One thread's work inside cells. */
    private final class InCells {
        private final Measurement measured;
        private final LawEvaluator laws = materials.newEvaluator();
        private final CellValues at = points.cells(points.saturationDegree);
        private final CellValues forPressure = points.cells(points.pressureDegree);
        private final CellVector gradient = newVector();
        /** μ_w û_w. */
        private final CellVector pull = newVector();
        /** What μ_n û_n exceeds that by. */
        private final CellVector slip = newVector();

        private final boolean slips = materials.capillary() || fluids.buoyant();
        private final double[] s = new double[points.inCell];
        private final double[] wettingSlope = new double[points.inCell];
        private final double[] source = new double[points.inCell];
        /** k_w' û_w·∇s. */
        private final double[] transport = new double[points.inCell];

        private final double[] divergence = new double[points.inCell];
        /** φ D_t E. */
        private final double[] storage = new double[points.inCell];

        private final double[] present = new double[points.inCell];
        private final double[] past = new double[points.inCell];

        InCells(Measurement measured) {
            this.measured = measured;
        }

        private CellVector newVector() {
            return new CellVector(materials.medium(), fluids.gravity(), points.inCell);
        }

        /** Beyond the mobile range, where the laws are flat, the slopes are those at its ends. */
        void measure(int cell, @Nullable EntropyResidual of) {
            at.at(cell);
            forPressure.at(cell);
            RockType type = laws.at(cell).type();
            at.values(measured.saturation, s);
            gradient.setGradient(at, measured.saturation);
            pull.setGradient(forPressure, measured.pressure.function());
            pull.applyDarcy(cell, measured.density(fluids.wetting(), cell));
            if (slips) {
                findSlip(cell);
            }
            double square = 0;
            for (int q = 0; q < at.points(); q++) {
                double mobile = Math.min(Math.max(s[q], type.residualWetting()), 1 - type.residualNonwetting());
                wettingSlope[q] = laws.wettingMobilitySlope(mobile);
                double nonwettingSlope = laws.nonwettingMobilitySlope(mobile);
                double wetting = wettingSlope[q] * wettingSlope[q] * pull.dot(q, pull);
                double nonwetting = nonwettingSlope * nonwettingSlope * pull.squaredSum(q, slip);
                square = Math.max(square, Math.max(wetting, nonwetting));
            }
            measured.speed[cell] = Math.sqrt(square);
            if (of != null) {
                findTerms(cell, type, of);
                measured.residual[cell] = weight * residual(cell, 1 / type.mobileSpan(), of);
            }
        }

        private void findSlip(int cell) {
            for (int q = 0; q < at.points(); q++) {
                source[q] = laws.capillarySlope(s[q]);
            }
            slip.setProduct(source, gradient);
            slip.applyDarcy(
                    cell, measured.density(fluids.nonwetting(), cell) - measured.density(fluids.wetting(), cell));
        }

        /** Finds the terms of the residual and the figures of the entropy, and leaves the saturations scaled. */
        private void findTerms(int cell, RockType type, EntropyResidual of) {
            CellSources rates = measured.forcing.rates();
            ManufacturedSources manufactured = measured.forcing.manufactured();
            int count = at.points();
            for (int q = 0; q < count; q++) {
                source[q] = rates.wetting()[cell]
                        + s[q] * rates.resident()[cell]
                        + (manufactured == null ? 0 : manufactured.wettingVolume(cell, q));
                transport[q] = wettingSlope[q] * pull.dot(q, gradient);
            }
            at.values(measured.present, present);
            at.values(measured.past, past);
            scale(type, s, count);
            scale(type, present, count);
            scale(type, past, count);
            double porosity = materials.medium().porosity()[cell];
            double sum = 0;
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int q = 0; q < count; q++) {
                storage[q] = measured.elapsed == 0 ? 0 : porosity * of.rate(past[q], present[q], measured.elapsed);
                double value = of.entropy().value(s[q]);
                sum += at.weight(q) * value;
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
            measured.mean[cell] = sum / mesh.volumes()[cell];
            measured.least[cell] = least;
            measured.most[cell] = most;
        }

        private double residual(int cell, double stretch, EntropyResidual of) {
            double[] moments = measured.forcing.divergence();
            if (moments == null) {
                return largest(transport, 0, stretch, of);
            }
            double side = sizes.diameters()[cell] / Math.sqrt(mesh.dimension());
            double courant = measured.speed[cell]
                    * measured.forcing.step()
                    / (materials.medium().porosity()[cell] * side);
            double excess = Math.min(1, courant / STABLE[points.saturationDegree - 1] - 1);
            at.densities(moments, measured.saturation.stride() * cell, divergence);
            return Math.max(
                    consistent(cell, stretch, of),
                    excess > 0 ? excess * excess * largest(transport, 0, stretch, of) : 0);
        }

        /** Without a history, the cell's own balance stands in for φ ∂s/∂t. */
        private double consistent(int cell, double stretch, EntropyResidual of) {
            double gain =
                    measured.elapsed > 0 ? 0 : (at.integral(source) - at.integral(divergence)) / mesh.volumes()[cell];
            double largestTerm = 0;
            for (int q = 0; q < at.points(); q++) {
                double advection = Math.abs(wettingSlope[q]) * Math.sqrt(pull.dot(q, pull) * gradient.dot(q, gradient));
                double term = Math.max(advection, Math.max(Math.abs(divergence[q]), Math.abs(source[q])));
                largestTerm = Math.max(largestTerm, Math.max(Math.abs(storage[q]), of.inCell(0, s[q], stretch * term)));
            }
            double residual = largest(divergence, gain, stretch, of);
            double share = residual < largestTerm ? residual / largestTerm : 1;
            double cube = share * share * share;
            return cube * cube * residual;
        }

        private double largest(double[] outflow, double gain, double stretch, EntropyResidual of) {
            double residual = 0;
            for (int q = 0; q < at.points(); q++) {
                residual = Math.max(residual, of.inCell(storage[q], s[q], stretch * (gain + outflow[q] - source[q])));
            }
            return residual;
        }
    }

    /** One thread's work on faces. */
    private final class OnFaces {
        private final Measurement measured;
        private final Conormal conormal = points.conormals(points.pressureDegree);
        private final SideValues forSaturation = points.sides(points.saturationDegree);
        private final double[] inner = new double[points.onFace];
        private final double[] outer = new double[points.onFace];
        private final double[] slopes = new double[points.onFace];
        /** μ_w {û_w}·n. */
        private final double[] pull = new double[points.onFace];

        OnFaces(Measurement measured) {
            this.measured = measured;
        }

        /** Returns the largest h J on a face. */
        double entropyFlux(int face, EntropyResidual of) {
            Arrays.fill(pull, 0);
            addSide(2 * face + 1, outer);
            int count = addSide(2 * face, inner);
            double largest = 0;
            for (int q = 0; q < count; q++) {
                largest = Math.max(largest, of.onFace(pull[q], inner[q], outer[q]));
            }
            return largest / fluids.viscosity(fluids.wetting());
        }

        /** Gives a side's scaled saturations, adds its half of the pull, and returns its number of points. */
        private int addSide(int number, double[] s) {
            SideValues side = conormal.at(number);
            conormal.derivatives(measured.pressure.function(), slopes);
            double density = measured.density(fluids.wetting(), side.cell());
            for (int q = 0; q < side.points(); q++) {
                pull[q] += (density * conormal.dot(q, fluids.gravity()) - slopes[q]) / 2;
            }
            if (points.pressureDegree != points.saturationDegree) {
                forSaturation.at(number);
                side = forSaturation;
            }
            side.values(measured.saturation, s);
            scale(materials.type(side.cell()), s, side.points());
            return side.points();
        }
    }
}
