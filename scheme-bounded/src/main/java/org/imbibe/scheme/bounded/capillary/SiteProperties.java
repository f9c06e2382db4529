package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.RockType;

/** What the laws give at the saturation of each site, with slopes against that saturation. */
final class SiteProperties {
    final double[] wetting;
    final double[] wettingSlope;
    final double[] nonwetting;
    final double[] nonwettingSlope;
    final double[] pressure;
    final double[] pressureSlope;

    /** The place on the rock's {@link KirchhoffTable}, and there the Kirchhoff potential, scaled, and γ. */
    final double[] place;

    final double[] potential;
    final double[] counterflow;

    /** The least and greatest capillary pressure that each site's rock can have. */
    final double[] entry;

    final double[] greatest;

    /** What makes saturation a share of amounts. */
    final double[] ratio;

    /** The factor on the wetting mobility that makes fractional flow a share of amounts. */
    final double[] mobilityRatio;

    /** The dynamic part of the pressure, −τ ∂s/∂t, with its slope; empty if the case has none. */
    private final double[] lag;

    private final double[] lagSlope;
    private final TwoPointNetwork network;
    /** ∂s/∂t is the change from these saturations over this time. Without them, pressures are static. */
    private double[] origin = {};

    private double duration;

    SiteProperties(TwoPointNetwork network) {
        this.network = network;
        wetting = new double[network.sites];
        wettingSlope = new double[network.sites];
        nonwetting = new double[network.sites];
        nonwettingSlope = new double[network.sites];
        pressure = new double[network.sites];
        pressureSlope = new double[network.sites];
        place = new double[network.sites];
        potential = new double[network.sites];
        counterflow = new double[network.sites];
        entry = new double[network.sites];
        greatest = new double[network.sites];
        ratio = new double[network.sites];
        Arrays.fill(ratio, 1);
        mobilityRatio = ratio.clone();
        lag = new double[network.dynamic ? network.sites : 0];
        lagSlope = lag.clone();
    }

    /** Takes what holds throughout a step from the pressures of its flow. */
    void begin(double[] pressures) {
        Fluids fluids = network.fluids;
        if (fluids.unequal()) {
            Arrays.setAll(ratio, site -> fluids.packingRatio(pressures[network.cell[site]]));
            Arrays.setAll(mobilityRatio, site -> fluids.mobilityRatio(pressures[network.cell[site]]));
        }
        findEnds();
        changeFrom(new double[0], 1);
    }

    /** Makes later evaluations take ∂s/∂t as the change from the given saturations of cells and ghosts, over a time. */
    void changeFrom(double[] saturation, double time) {
        origin = saturation;
        duration = time;
    }

    double lag(int site) {
        return lag.length == 0 ? 0 : lag[site];
    }

    double lagSlope(int site) {
        return lag.length == 0 ? 0 : lagSlope[site];
    }

    /** Finds the ends of the capillary curves, which move with a law's history. */
    void findEnds() {
        LawEvaluator laws = network.materials.evaluator();
        for (int site = 0; site < network.sites; site++) {
            boolean local = network.type(site).localCapillarity();
            KirchhoffTable curves = network.curves(site);
            entry[site] = local
                    ? laws.at(network.cell[site]).capillaryPressure(1)
                    : network.scale[site] * curves.pressure(curves.place(2));
            greatest[site] = local ? laws.capillaryPressure(0) : network.scale[site] * curves.pressure(0);
        }
    }

    /**
     * Evaluates the laws everywhere.
     *
     * @param saturation of cells and ghosts
     * @param time at which boundaries hold their saturations; outside the others lies the cell's own
     */
    void evaluate(double[] saturation, double time) {

        network.mesh.workers().split(network.mesh.cellsWithGhosts(), 2048, (from, to, worker) -> {
            LawEvaluator laws = network.materials.newEvaluator();
            for (int site = from; site < to; site++) {
                evaluate(site, saturation[site], laws);
            }
        });
        for (int face : network.boundaries.open()) {
            evaluateOutside(face, saturation, time);
        }
    }

    void evaluateOutside(int face, double[] saturation, double time) {
        double held = network.boundaries.saturation(face, time);
        evaluate(
                network.outer[face],
                Double.isNaN(held) ? saturation[network.inner[face]] : held,
                network.materials.evaluator());
    }

    void evaluate(int site, double s, LawEvaluator laws) {
        RockType type = network.type(site);
        if (type.localMobility()) {
            laws.at(network.cell[site]);
            wetting[site] = mobilityRatio[site] * laws.wettingMobility(s);
            wettingSlope[site] = mobilityRatio[site] * laws.wettingMobilitySlope(s);
            nonwetting[site] = laws.nonwettingMobility(s);
            nonwettingSlope[site] = laws.nonwettingMobilitySlope(s);
        } else {
            MobilityTable table = type.table();
            wetting[site] = mobilityRatio[site] * table.wetting(s);
            wettingSlope[site] = mobilityRatio[site] * table.wettingSlope(s);
            nonwetting[site] = table.nonwetting(s);
            nonwettingSlope[site] = table.nonwettingSlope(s);
        }
        if (type.localCapillarity()) {
            pressure[site] = laws.at(network.cell[site]).capillaryPressure(s);
            pressureSlope[site] = laws.capillarySlope(s);
            place[site] = network.curves(site).place(s);
        } else if (type.hasCapillarity()) {
            KirchhoffTable curves = network.curves(site);
            double at = curves.place(s);
            double scale = network.scale[site];
            boolean flat = s < type.residualWetting() || s > 1 - type.residualNonwetting();
            place[site] = at;
            pressure[site] = scale * curves.pressure(at);
            pressureSlope[site] = flat ? 0 : scale * curves.pressureSlope(at);
            potential[site] = scale * curves.potential(at);
            counterflow[site] = curves.counterflow(at);
        }
        if (type.hasRelaxation() && site < origin.length) {
            relax(site, s, laws.at(site));
        }
    }

    /** Adds the dynamic part. The outside of a boundary has none, since it is held at its state. */
    private void relax(int site, double s, LawEvaluator laws) {
        double coefficient = laws.relaxation(s);
        double slope = (laws.relaxation(s + 1e-6) - laws.relaxation(s - 1e-6)) / 2e-6;
        double change = s - origin[site];
        lag[site] = -coefficient * change / duration;
        // Newton's method needs a pressure that falls with saturation.
        lagSlope[site] = -Math.max(0, coefficient + slope * change) / duration;
        pressure[site] += lag[site];
        pressureSlope[site] += lagSlope[site];
    }

    /** Returns the wetting share of the flow. */
    double fraction(int site) {
        return wetting[site] == 0 ? 0 : wetting[site] / (wetting[site] + nonwetting[site]);
    }

    double fractionSlope(int site) {
        double total = wetting[site] + nonwetting[site];
        return total == 0
                ? 0
                : (wettingSlope[site] * nonwetting[site] - wetting[site] * nonwettingSlope[site]) / (total * total);
    }

    /** Returns whether the capillary pressures of two sites differ by more than rounding could blur. */
    boolean differ(int i, int j) {
        return Math.abs(pressure[j] - pressure[i]) > 1e-8 * (Math.abs(pressure[i]) + Math.abs(pressure[j]))
                && Math.abs(pressure[j] - pressure[i]) > 1e-12 * (greatest[i] - entry[i]);
    }
}
