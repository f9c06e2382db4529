package org.imbibe.scheme.bounded.pressure;

import org.imbibe.discretization.Loops;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;

/**
 * The total flux through interior faces when each phase has the mobility of the cell where its potential is higher (Aziz and
 * Settari, 1979). That flux is piecewise linear in the difference of pressure. This class gives the piece on which some
 * pressures lie, so that solving and choosing in turn is Newton's method.
 */
final class PhaseUpwinding {
    /** A face that neither phase can cross keeps this share of its conductance, so that the rock behind it has a pressure. */
    private static final double LEAST_OPENING = 1e-4;

    /** The pieces are chosen anew if they misstate more than this share of all the flow. */
    private static final double TOLERANCE = 0.02;

    /** A fall of potential below this share of the pressure is rounding, and moves nothing. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_ROUNDS = 4;
    private static final int GRAIN = 4096;

    private final Mesh mesh;
    private final Faces faces;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final PressureCoefficients coefficients;
    private final BuoyancyDamping damping;

    /** For each cell and ghost, the two mobilities, the two densities and the capillary pressure. */
    private final double[] wetting;

    private final double[] nonwetting;
    private final double[] wettingDensity;
    private final double[] nonwettingDensity;
    private final double[] capillary;

    /** For each interior face, g · (outer centre − inner centre). */
    private final double[] descent;

    private int round;

    PhaseUpwinding(
            PressureCoefficients coefficients,
            MaterialLaws materials,
            Fluids fluids,
            HalfTransmissibilities halves,
            BuoyancyDamping damping) {
        this.damping = damping;
        this.coefficients = coefficients;
        this.materials = materials;
        this.fluids = fluids;
        this.halves = halves;
        mesh = materials.medium().mesh();
        faces = mesh.faces();
        int cells = mesh.cellsWithGhosts();
        wetting = new double[cells];
        nonwetting = new double[cells];
        wettingDensity = new double[cells];
        nonwettingDensity = new double[cells];
        capillary = new double[cells];
        descent = new double[faces.interior()];
        for (int face = 0; face < descent.length; face++) {
            descent[face] = halves.along(face, faces.inner()[face], fluids.gravity(), 0)
                    - halves.along(face, faces.outer()[face], fluids.gravity(), 0);
        }
    }

    /** Follows the coefficients, with capillary pressures at the given saturations, and chooses by the last pressures. */
    void begin(double[] saturation, double[] conductances, double[] drops) {
        TimeLevel moment = coefficients.moment();
        double[] pressure =
                (moment.implicit() ? moment.other() : moment.now()).pressure().means();
        mesh.workers().split(wetting.length, 1024, (from, to, worker) -> {
            LawEvaluator laws = materials.newEvaluator();
            for (int cell = from; cell < to; cell++) {
                wetting[cell] = coefficients.mobility[cell] * coefficients.mobilityShare(cell, laws);
                nonwetting[cell] = coefficients.mobility[cell] - wetting[cell];
                wettingDensity[cell] = fluids.density(fluids.wetting(), pressure[cell]);
                capillary[cell] = laws.at(cell).capillaryPressure(saturation[cell]);
                nonwettingDensity[cell] = fluids.density(fluids.nonwetting(), pressure[cell] + capillary[cell]);
            }
        });
        round = 0;
        choose(pressure, conductances, drops);
    }

    /** Chooses by new pressures if the last choice does not suit them, and tells whether it did. All processes call this together. */
    boolean reconsider(double[] pressure, double[] conductances, double[] drops) {
        if (++round > MOST_ROUNDS) {
            return false;
        }
        double[] fresh = new double[descent.length];
        double[] freshDrops = new double[descent.length];
        choose(pressure, fresh, freshDrops);
        double[] totals = Loops.sums(mesh.workers(), descent.length, (from, to) -> {
            double[] sums = new double[2];
            for (int face = from; face < to; face++) {
                double fall = pressure[faces.inner()[face]] - pressure[faces.outer()[face]];
                double flux = conductances[face] * (fall + drops[face]);
                sums[0] += Math.abs(fresh[face] * (fall + freshDrops[face]) - flux);
                sums[1] += Math.abs(flux)
                        + conductances[face] * ROUNDING * Math.abs(pressure[faces.inner()[face]]) / TOLERANCE;
            }
            return sums;
        });
        mesh.halo().communicator().sum(totals);
        if (!(totals[0] > TOLERANCE * totals[1])) {
            return false;
        }
        System.arraycopy(fresh, 0, conductances, 0, fresh.length);
        System.arraycopy(freshDrops, 0, drops, 0, fresh.length);
        return true;
    }

    private void choose(double[] pressure, double[] conductances, double[] drops) {
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        mesh.workers().split(descent.length, GRAIN, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                int i = inner[face];
                int j = outer[face];
                double fall = pressure[i] - pressure[j];
                double rounding = ROUNDING * Math.abs(pressure[i]);
                double wettingDrop = (wettingDensity[i] + wettingDensity[j]) / 2 * descent[face];
                double nonwettingDrop =
                        (nonwettingDensity[i] + nonwettingDensity[j]) / 2 * descent[face] + capillary[i] - capillary[j];
                double first = upstream(wetting[i], wetting[j], fall + wettingDrop, rounding);
                double second = upstream(nonwetting[i], nonwetting[j], fall + nonwettingDrop, rounding);
                double least = LEAST_OPENING * Math.min(coefficients.mobility[i], coefficients.mobility[j]);
                double lack = Math.max(0, least - first - second);
                double mobility = first + second + lack;
                conductances[face] = halves.transmissibility(face) * mobility;
                drops[face] = (first * wettingDrop + second * nonwettingDrop - lack * fall) / mobility;
            }
        });
        damping.apply(coefficients, conductances, drops);
    }

    private static double upstream(double inner, double outer, double fall, double rounding) {
        return fall > rounding ? inner : fall < -rounding ? outer : (inner + outer) / 2;
    }
}
