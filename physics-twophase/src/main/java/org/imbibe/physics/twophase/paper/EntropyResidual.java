package org.imbibe.physics.twophase.paper;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.galerkin.CellRates;
import org.imbibe.physics.twophase.galerkin.Functions;
import org.imbibe.physics.twophase.galerkin.Probe;
import org.imbibe.physics.twophase.input.Material;
import org.imbibe.physics.twophase.model.Closure;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Pressure;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.State;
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
final class EntropyResidual {
    /** An entropy that varies by less than this is the same everywhere. */
    private static final double UNIFORM = 1e-9;

    private final Model model;
    private final Mesh mesh;
    private final double weight;
    private final int exactness;

    EntropyResidual(Model model, CentralForm form) {
        this.model = model;
        mesh = model.mesh();
        weight = form.residualWeight;
        exactness = 2 * form.degree + 1;
    }

    /** Measures a saturation, with D_t between a state and the one before it. All processes call this together. */
    Readings read(
            State now, CellPolynomials saturation, Pressure pressure, CellRates rates, @Nullable Entropy entropy) {
        Supplier<Probe> probes =
                () -> new Probe(model, exactness).watch(saturation, pressure.function(), pressure.means());
        Survey survey = new Survey(now, rates);
        Loops.split(mesh.workers(), mesh.cells(), 128, probes, (from, to, probe) -> {
            for (int cell = from; cell < to; cell++) {
                survey.inside(cell, probe, entropy);
            }
        });
        double range = 0;
        if (entropy != null) {
            double[] onFaces = new double[mesh.faces().interior()];
            Loops.split(mesh.workers(), onFaces.length, 256, () -> new Probe.Pair(probes), (from, to, pair) -> {
                for (int face = from; face < to; face++) {
                    onFaces[face] = entropyFlux(face, pair.inner(), pair.outer(), entropy);
                }
            });
            survey.include(onFaces);
            range = Functions.spread(mesh, survey.mean, survey.least, survey.most);
            if (now.previous() == null && range < UNIFORM) {
                // A front that is about to enter has left no residual yet. Any residual over no range means linear
                // viscosity.
                Arrays.fill(survey.residual, 1);
                range = 0;
            }
        }
        double[] means = saturation.means();
        return new Readings(mesh, means, Functions.jumps(mesh, means), survey.speed, survey.residual, range);
    }

    /** Returns the largest h J on a face. */
    private double entropyFlux(int face, Probe inner, Probe outer, Entropy entropy) {
        SideValues side = inner.atSide(2 * face);
        outer.atSide(2 * face + 1);
        double largest = 0;
        for (int q = 0; q < side.points(); q++) {
            double jump = entropy.value(scaled(inner, inner.saturationAt(q)))
                    - entropy.value(scaled(outer, outer.saturationAt(q)));
            inner.pullWetting(q);
            outer.pullWetting(q);
            double pull = PointField.alongNormal(side, q, inner.wettingPull)
                    + PointField.alongNormal(side, q, outer.wettingPull);
            largest = Math.max(largest, Math.abs(pull / 2 * jump));
        }
        return largest / model.problem().fluids().wetting().viscosity;
    }

    private static double scaled(Probe probe, double s) {
        RockType type = probe.laws().type();
        return (s - type.material().residualWetting) / type.mobileSpan();
    }

    private static double length(double[] v) {
        return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    }

    /** The measures of this process's cells, and the mean and extremes of the entropy in each. */
    private final class Survey {
        final double[] speed = new double[mesh.cells()];
        final double[] residual = new double[speed.length];
        final double[] mean = new double[speed.length];
        final double[] least = new double[speed.length];
        final double[] most = new double[speed.length];
        private final boolean capillary = model.problem().capillary();
        private final double elapsed;
        private final CellRates rates;
        private final CellPolynomials present;
        private final CellPolynomials past;

        Survey(State now, CellRates rates) {
            State before = Objects.requireNonNullElse(now.previous(), now);
            elapsed = now.time() - before.time();
            this.rates = rates;
            present = now.saturationFunction(model);
            past = before.saturationFunction(model);
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            Arrays.fill(most, Double.NEGATIVE_INFINITY);
        }

        /** Beyond the mobile range, where the laws are flat, the slopes are those at its ends. */
        void inside(int cell, Probe probe, @Nullable Entropy entropy) {
            CellValues at = probe.atCell(cell);
            Closure laws = probe.laws();
            Material material = laws.type().material();
            for (int q = 0; q < at.points(); q++) {
                probe.locate(q);
                probe.pull(q, capillary);
                double s =
                        Math.min(Math.max(probe.saturation, material.residualWetting), 1 - material.residualNonwetting);
                double slope = laws.wettingMobilitySlope(s);
                double nonwetting = Math.abs(laws.nonwettingMobilitySlope(s)) * length(probe.nonwettingPull);
                speed[cell] = Math.max(speed[cell], Math.max(Math.abs(slope) * length(probe.wettingPull), nonwetting));
                if (entropy != null) {
                    addResidual(at, q, probe, slope, entropy);
                }
            }
        }

        private void addResidual(CellValues at, int q, Probe probe, double mobilitySlope, Entropy entropy) {
            int cell = at.cell();
            double value = entropy.value(scaled(probe, probe.saturation));
            double change = elapsed == 0
                    ? 0
                    : (entropy.value(scaled(probe, at.value(q, present)))
                                    - entropy.value(scaled(probe, at.value(q, past))))
                            / elapsed;
            double transport = -rates.wetting()[cell] - probe.saturation * rates.resident()[cell];
            for (int a = 0; a < 3; a++) {
                transport += mobilitySlope * probe.wettingPull[a] * probe.saturationGradient[a];
            }
            transport *= entropy.slope(scaled(probe, probe.saturation))
                    / probe.laws().type().mobileSpan();
            residual[cell] =
                    Math.max(residual[cell], weight * Math.abs(model.medium().porosity()[cell] * change + transport));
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
