package org.imbibe.scheme.bounded.upwind;

import java.util.Arrays;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;

/** The mobilities in amounts, the capillary pressure and their slopes: in each cell and ghost, and then in further places. */
final class PhaseProperties {
    final double[] wetting;
    final double[] nonwetting;
    final double[] capillary;
    final double[] wettingSlope;
    final double[] nonwettingSlope;
    final double[] capillarySlope;

    /** Each cell's and ghost's {@link Fluids#packingRatio}. */
    final double[] packingRatio;

    private final Mesh mesh;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final double[] wettingFactor;
    private final double[] nonwettingFactor;

    /** The saturation at which each cell was last evaluated. */
    private final double[] evaluated;

    PhaseProperties(MaterialLaws materials, Fluids fluids, int furtherPlaces) {
        this.materials = materials;
        this.fluids = fluids;
        mesh = materials.medium().mesh();
        int cells = mesh.cellsWithGhosts();
        wetting = new double[cells + furtherPlaces];
        nonwetting = new double[wetting.length];
        capillary = new double[wetting.length];
        wettingSlope = new double[wetting.length];
        nonwettingSlope = new double[wetting.length];
        capillarySlope = new double[wetting.length];
        packingRatio = new double[cells];
        wettingFactor = new double[cells];
        nonwettingFactor = new double[cells];
        evaluated = new double[cells];
    }

    /** Takes the pressures of a step. */
    void begin(double[] pressure) {
        Arrays.fill(evaluated, Double.NaN);
        mesh.workers().split(evaluated.length, 2048, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                packingRatio[cell] = fluids.packingRatio(pressure[cell]);
                wettingFactor[cell] = fluids.mobilityFactor(fluids.wetting(), pressure[cell]);
                nonwettingFactor[cell] = fluids.mobilityFactor(fluids.nonwetting(), pressure[cell]);
            }
        });
    }

    /** Evaluates the cells and ghosts whose saturation has changed. */
    void evaluate(double[] saturation) {
        Loops.split(mesh.workers(), evaluated.length, 512, materials::newEvaluator, (from, to, laws) -> {
            for (int cell = from; cell < to; cell++) {
                if (saturation[cell] != evaluated[cell]) {
                    evaluated[cell] = saturation[cell];
                    evaluate(cell, cell, laws, saturation[cell]);
                }
            }
        });
    }

    /** Fills a further place with the laws of a cell at a saturation that is held. */
    void hold(int place, int cell, double saturation) {
        evaluate(place, cell, materials.evaluator(), saturation);
    }

    private void evaluate(int place, int cell, LawEvaluator laws, double s) {
        laws.at(cell);
        wetting[place] = wettingFactor[cell] * laws.wettingMobility(s);
        nonwetting[place] = nonwettingFactor[cell] * laws.nonwettingMobility(s);
        capillary[place] = laws.capillaryPressure(s);
        wettingSlope[place] = wettingFactor[cell] * laws.wettingMobilitySlope(s);
        nonwettingSlope[place] = nonwettingFactor[cell] * laws.nonwettingMobilitySlope(s);
        capillarySlope[place] = laws.capillarySlope(s);
    }

    /** Returns the wetting share of the amount that flows out of a place. */
    double fraction(int place) {
        return wetting[place] / (wetting[place] + nonwetting[place]);
    }

    double fractionSlope(int place) {
        double total = wetting[place] + nonwetting[place];
        return (wettingSlope[place] * nonwetting[place] - nonwettingSlope[place] * wetting[place]) / (total * total);
    }
}
