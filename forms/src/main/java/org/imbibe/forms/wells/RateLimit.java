package org.imbibe.forms.wells;

import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.wells.WellControl;

/**
 * A well's bounds on rates, as one bound on its total amount.
 *
 * @param localPacking the amount in a unit of the volume that {@link WellControl#localRate} counts
 * @param meanPressure that of the domain
 */
record RateLimit(WellControl control, Fluids fluids, double localPacking, double meanPressure) {
    /** Returns the greatest amount a second of a stream with some wetting share; infinite if nothing bounds it. */
    double amount(double wettingShare, boolean injected) {
        double wetting = wettingShare * fluids.reported(fluids.wetting());
        double nonwetting = (1 - wettingShare) * fluids.reported(fluids.nonwetting());
        double most = Math.min(control.localRate() * localPacking, control.liquidRate() / (wetting + nonwetting));
        double reservoir = control.reservoirRate();
        if (control.voidage()) {
            reservoir = Math.min(reservoir, volume(given(control.wettingRate()), given(control.nonwettingRate())));
        } else {
            most = Math.min(most, bound(control.wettingRate(), wetting, injected));
            most = Math.min(most, bound(control.nonwettingRate(), nonwetting, injected));
        }
        return Double.isInfinite(reservoir) ? most : Math.min(most, reservoir / volume(wetting, nonwetting));
    }

    /** A limit of zero stops a producer whatever flows, and is idle on a phase that an injector does not inject. */
    private static double bound(double limit, double perAmount, boolean injected) {
        return limit == 0 && !injected ? 0 : perAmount > 0 ? limit / perAmount : Double.POSITIVE_INFINITY;
    }

    private static double given(double limit) {
        return Double.isInfinite(limit) ? 0 : limit;
    }

    /** Returns what two volumes at the surface fill at the mean pressure. */
    private double volume(double wetting, double nonwetting) {
        return wetting / fluids.reported(fluids.wetting()) / fluids.packing(fluids.wetting(), meanPressure)
                + nonwetting / fluids.reported(fluids.nonwetting()) / fluids.packing(fluids.nonwetting(), meanPressure);
    }
}
