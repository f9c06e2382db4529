package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import org.imbibe.forms.wells.WellCells;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;

/**
 * The pressure equation's coefficients in each cell and ghost. A cell's net outflow is its supply, plus {@link
 * #surplus}, less {@link #storage} times the rise of its mean pressure.
 */
public final class PressureCoefficients implements WellCells {
    /** The total mobility, in amounts. */
    public final double[] mobility;
    /** The mean of the phases' densities, weighted by their mobilities. */
    public final double[] density;
    /** The amount that a unit rise of pressure stores, over the step. */
    public final double[] storage;
    /** The amount that did not fit into the pores at the start, over the step. */
    public final double[] surplus;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final OutflowTiming timing;

    /** The {@link TimeLevel#blend} at which wells take what flows out of a cell. */
    private double outflowBlend;

    @SuppressWarnings("NullAway.Init")
    private TimeLevel moment;

    /** NaN until a well asks for it. */
    private double meanPressure;

    @Inject
    PressureCoefficients(PorousMedium medium, MaterialLaws materials, Fluids fluids, OutflowTiming timing) {
        this.timing = timing;
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.fluids = fluids;
        int cells = mesh.cellsWithGhosts();
        mobility = new double[cells];
        density = new double[cells];
        storage = new double[cells];
        surplus = new double[cells];
    }

    public TimeLevel moment() {
        return moment;
    }

    void update(TimeLevel at) {
        moment = at;
        outflowBlend = at.blend() == 0 ? 0 : 2 * at.blend() * timing.share(at.now(), at.step());
        meanPressure = Double.NaN;
        mesh.workers().split(mobility.length, 1024, (from, to, worker) -> {
            PhaseMixture mixture = new PhaseMixture(fluids);
            LawEvaluator laws = materials.newEvaluator();
            for (int cell = from; cell < to; cell++) {
                blend(cell, laws.at(cell), mixture);
                if (fluids.compressible()) {
                    store(cell);
                }
            }
        });
    }

    /** It is the resistance, not the mobility, that grows evenly while a front crosses a cell. */
    private void blend(int cell, LawEvaluator laws, PhaseMixture mixture) {
        double s = moment.now().saturation()[cell];
        double other = moment.other().saturation()[cell];
        double pressure = propertyPressure(cell);
        mixture.at(laws, s, pressure);
        mobility[cell] = mixture.mobility();
        density[cell] = mixture.density();
        if (other != s) {
            mixture.at(laws, other, pressure);
            double resistance = 1 + moment.blend() * (mobility[cell] / mixture.mobility() - 1);
            mobility[cell] /= moment.blend() < 0 ? Math.max(0.5, Math.min(2, resistance)) : resistance;
            density[cell] =
                    mixture.nearestDensity(density[cell] + moment.blend() * (mixture.density() - density[cell]));
        }
    }

    /** Returns the pressure at which the fluids flow: with pvt laws the blended one, kept near the present. */
    private double propertyPressure(int cell) {
        double now = pressure(cell);
        if (fluids.linear()) {
            return now;
        }
        double change = moment.blend() * (moment.other().pressure().means()[cell] - now);
        return now + Math.max(-Math.abs(now) / 4, Math.min(Math.abs(now) / 4, change));
    }

    /** Linearizes the amount that fills the pores: at the start of the step, or with pvt laws at an estimate of its end. */
    private void store(int cell) {
        State filled = moment.filled();
        State about = !fluids.linear() && moment.blend() > 0 ? moment.other() : filled;
        double s = about.saturation()[cell];
        double p = about.pressure().means()[cell];
        double pores = medium.poreVolume(cell, p);
        double packing = packing(s, p);
        // A saturation may overshoot its bounds by rounding, which must not make the storage negative.
        double capacity = Math.max(
                0,
                pores
                                * (s * fluids.packingSlope(fluids.wetting(), p)
                                        + (1 - s) * fluids.packingSlope(fluids.nonwetting(), p))
                        + medium.poreVolume()[cell] * medium.compaction().slope(cell, p) * packing);
        double room = pores * packing + capacity * (filled.pressure().means()[cell] - p);
        storage[cell] = capacity / moment.step();
        surplus[cell] = (filled.wetting()[cell] + filled.nonwetting()[cell] - room) / moment.step();
    }

    /** Returns the amount in a unit volume of a mixture. */
    double packing(double wettingShare, double pressure) {
        double nonwetting = fluids.packing(fluids.nonwetting(), pressure);
        return nonwetting + wettingShare * (fluids.packing(fluids.wetting(), pressure) - nonwetting);
    }

    /** Returns the amount in a unit volume of what flows out of a cell. */
    double residentPacking(int cell) {
        if (!fluids.compressible()) {
            return 1;
        }
        double p = pressure(cell);
        double fraction =
                materials.evaluator().at(cell).fractionalFlow(moment.now().saturation()[cell]);
        return packing(Fluids.share(fraction, fluids.mobilityRatio(p) / fluids.packingRatio(p)), p);
    }

    @Override
    public double mobility(int cell) {
        return mobility[cell];
    }

    @Override
    public double density(int cell) {
        return density[cell];
    }

    @Override
    public double capillaryOffset(int cell) {
        LawEvaluator laws = materials.evaluator().at(cell);
        double s = moment.now().saturation()[cell];
        return (1 - laws.fractionalFlow(s)) * laws.capillaryPressure(s);
    }

    @Override
    public double fraction(int cell) {
        return fraction(cell, materials.evaluator(), outflowBlend);
    }

    /** Returns the wetting share of a cell's {@link #mobility}. */
    public double mobilityShare(int cell, LawEvaluator laws) {
        return fraction(cell, laws, moment.blend());
    }

    private double fraction(int cell, LawEvaluator laws, double blend) {
        double s = moment.now().saturation()[cell];
        return Fluids.share(
                laws.at(cell).fractionalFlow(s + blend * (moment.other().saturation()[cell] - s)),
                fluids.mobilityRatio(propertyPressure(cell)));
    }

    @Override
    public double meanPressure() {
        if (Double.isNaN(meanPressure)) {
            meanPressure = moment.now().meanPressure(materials);
        }
        return meanPressure;
    }

    @Override
    public double pressure(int cell) {
        return moment.now().pressure().means()[cell];
    }
}
