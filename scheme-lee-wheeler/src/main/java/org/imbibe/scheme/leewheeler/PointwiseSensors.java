package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.CellFunctions;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.forms.saturation.CellSources;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.stabilization.residual.EntropyResidual;
import org.jspecify.annotations.Nullable;

/**
 * The paper's measures of a cell, with û_i = −K (∇p_i − ρ_i g) / μ_i. The wave speed is the largest |k_i' û_i|. The
 * residual is the larger of R in the cell and J on its faces:
 *
 * <pre>
 * R = weight · |D_t(φ E) + E' (k_w' û_w·∇s − f_w)|
 * J = |{û_w}·n [E]| / h
 * </pre>
 *
 * The entropy takes the saturation scaled to the mobile range.
 */
final class PointwiseSensors {
    /** An entropy that varies by less than this is the same everywhere. */
    private static final double UNIFORM = 1e-9;

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final GradientRecovery recovery;
    private final Mesh mesh;
    private final double weight;
    private final int exactness;

    PointwiseSensors(
            PorousMedium medium, MaterialLaws materials, Fluids fluids, GradientRecovery recovery, CentralForm form) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.fluids = fluids;
        this.recovery = recovery;
        weight = form.residualWeight;
        exactness = 2 * form.degree + 1;
    }

    /** Measures a saturation, with D_t between a state and the one before it. All processes call this together. */
    SensorReadings read(
            State now,
            CellPolynomials saturation,
            PressureField pressure,
            CellSources rates,
            @Nullable Entropy entropy) {
        Supplier<DarcyEvaluator> probes = () -> new DarcyEvaluator(medium, materials, fluids, exactness)
                .watch(saturation, pressure.function(), pressure.means());
        Measurement survey = new Measurement(now, rates);
        EntropyResidual of = entropy == null ? null : new EntropyResidual(entropy);
        Loops.split(mesh.workers(), mesh.cells(), 128, probes, (from, to, probe) -> {
            for (int cell = from; cell < to; cell++) {
                survey.inside(cell, probe, of);
            }
        });
        double range = 0;
        if (of != null) {
            double[] onFaces = new double[mesh.faces().interior()];
            Loops.split(
                    mesh.workers(), onFaces.length, 256, () -> new DarcyEvaluator.Pair(probes), (from, to, pair) -> {
                        for (int face = from; face < to; face++) {
                            onFaces[face] = entropyFlux(face, pair.inner(), pair.outer(), of);
                        }
                    });
            survey.include(onFaces);
            range = EntropyResidual.range(mesh, mesh.halo().communicator(), survey.mean, survey.least, survey.most);
            if (now.previous() == null && range < UNIFORM) {
                // A front that is about to enter has left no residual yet. Any residual over no range means linear
                // viscosity.
                Arrays.fill(survey.residual, 1);
                range = 0;
            }
        }
        double[] means = saturation.means();
        return new SensorReadings(mesh, means, CellFunctions.jumps(mesh, means), survey.speed, survey.residual, range);
    }

    /** Returns the largest h J on a face. */
    private double entropyFlux(int face, DarcyEvaluator inner, DarcyEvaluator outer, EntropyResidual of) {
        SideValues side = inner.atSide(2 * face);
        outer.atSide(2 * face + 1);
        double largest = 0;
        for (int q = 0; q < side.points(); q++) {
            inner.pullWetting(q);
            outer.pullWetting(q);
            double pull = PointField.alongNormal(side, q, inner.wettingPull)
                    + PointField.alongNormal(side, q, outer.wettingPull);
            largest = Math.max(
                    largest,
                    of.onFace(pull / 2, scaled(inner, inner.saturationAt(q)), scaled(outer, outer.saturationAt(q))));
        }
        return largest / fluids.wetting().viscosity();
    }

    private static double scaled(DarcyEvaluator probe, double s) {
        RockType type = probe.laws().type();
        return (s - type.residualWetting()) / type.mobileSpan();
    }

    private static double length(double[] v) {
        return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    }

    /** The measures of this process's cells, and the mean and extremes of the entropy in each. */
    private final class Measurement {
        final double[] speed = new double[mesh.cells()];
        final double[] residual = new double[speed.length];
        final double[] mean = new double[speed.length];
        final double[] least = new double[speed.length];
        final double[] most = new double[speed.length];
        private final boolean capillary = materials.capillary();
        private final double elapsed;
        private final CellSources rates;
        private final CellPolynomials present;
        private final CellPolynomials past;

        Measurement(State now, CellSources rates) {
            State before = Objects.requireNonNullElse(now.previous(), now);
            elapsed = now.time() - before.time();
            this.rates = rates;
            present = now.saturationFunction(recovery);
            past = before.saturationFunction(recovery);
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            Arrays.fill(most, Double.NEGATIVE_INFINITY);
        }

        /** Beyond the mobile range, where the laws are flat, the slopes are those at its ends. */
        void inside(int cell, DarcyEvaluator probe, @Nullable EntropyResidual of) {
            CellValues at = probe.atCell(cell);
            LawEvaluator laws = probe.laws();
            RockType material = laws.type();
            for (int q = 0; q < at.points(); q++) {
                probe.locate(q);
                probe.pull(q, capillary);
                double s = Math.min(
                        Math.max(probe.saturation, material.residualWetting()), 1 - material.residualNonwetting());
                double slope = laws.wettingMobilitySlope(s);
                double nonwetting = Math.abs(laws.nonwettingMobilitySlope(s)) * length(probe.nonwettingPull);
                speed[cell] = Math.max(speed[cell], Math.max(Math.abs(slope) * length(probe.wettingPull), nonwetting));
                if (of != null) {
                    addResidual(at, q, probe, slope, of);
                }
            }
        }

        private void addResidual(CellValues at, int q, DarcyEvaluator probe, double mobilitySlope, EntropyResidual of) {
            int cell = at.cell();
            double value = of.entropy().value(scaled(probe, probe.saturation));
            double change = elapsed == 0
                    ? 0
                    : of.rate(scaled(probe, at.value(q, past)), scaled(probe, at.value(q, present)), elapsed);
            double transport = -rates.wetting()[cell] - probe.saturation * rates.resident()[cell];
            for (int a = 0; a < 3; a++) {
                transport += mobilitySlope * probe.wettingPull[a] * probe.saturationGradient[a];
            }
            double inCell = of.inCell(
                    medium.porosity()[cell] * change,
                    scaled(probe, probe.saturation),
                    transport / probe.laws().type().mobileSpan());
            residual[cell] = Math.max(residual[cell], weight * inCell);
            mean[cell] += at.weight(q) / mesh.volumes()[cell] * value;
            least[cell] = Math.min(least[cell], value);
            most[cell] = Math.max(most[cell], value);
        }

        void include(double[] onFaces) {
            Faces faces = mesh.faces();
            mesh.workers().split(residual.length, 4096, (from, to, worker) -> {
                for (int cell = from; cell < to; cell++) {
                    double size = mesh.diameter(cell);
                    for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                        int face = faces.sides()[k] >> 1;
                        residual[cell] = Math.max(residual[cell], face < onFaces.length ? onFaces[face] / size : 0);
                    }
                }
            });
        }
    }
}
