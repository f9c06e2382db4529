package org.imbibe.forms.pressure;

import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;

/** The two phases as they flow together at one point. For one thread. */
public final class PhaseMixture {
    private final Fluids fluids;

    private double wetting;
    private double nonwetting;
    private double wettingDensity;
    private double nonwettingDensity;

    public PhaseMixture(Fluids fluids) {
        this.fluids = fluids;
    }

    public void at(LawEvaluator laws, double saturation, double pressure) {

        wetting = laws.wettingMobility(saturation) * fluids.mobilityFactor(fluids.wetting(), pressure);
        nonwetting = laws.nonwettingMobility(saturation) * fluids.mobilityFactor(fluids.nonwetting(), pressure);
        wettingDensity = fluids.density(fluids.wetting(), pressure);
        nonwettingDensity = fluids.density(fluids.nonwetting(), pressure);
    }

    /**
     * Returns f_n times the fall of capillary pressure from one point to another. Each phase has the mobility of the
     * side that the jump would draw it from, so a jump that moves neither phase gives no drop.
     */
    public static double capillaryDrop(
            LawEvaluator near, double nearSaturation, LawEvaluator far, double farSaturation) {
        double fall = near.capillaryPressure(nearSaturation) - far.capillaryPressure(farSaturation);
        if (fall == 0) {
            return 0;
        }
        double nonwetting = fall > 0 ? near.nonwettingMobility(nearSaturation) : far.nonwettingMobility(farSaturation);
        double wetting = fall > 0 ? far.wettingMobility(farSaturation) : near.wettingMobility(nearSaturation);
        return nonwetting == 0 ? 0 : fall * nonwetting / (nonwetting + wetting);
    }

    /** Returns the non-wetting mobility, in amounts. */
    public double nonwetting() {
        return nonwetting;
    }

    public double mobility() {
        return wetting + nonwetting;
    }

    public double density() {
        return wettingDensity + (nonwettingDensity - wettingDensity) * (nonwetting / mobility());
    }

    /** Returns the density nearest to the given one that some mixture has. */
    public double nearestDensity(double density) {
        return Math.max(
                Math.min(wettingDensity, nonwettingDensity),
                Math.min(Math.max(wettingDensity, nonwettingDensity), density));
    }
}
