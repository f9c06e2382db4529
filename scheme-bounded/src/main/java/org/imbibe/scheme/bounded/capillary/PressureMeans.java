package org.imbibe.scheme.bounded.capillary;

/**
 * The means of γ and f_n on one rock's curves, over the capillary pressures from that of a site to another. For one
 * thread.
 */
final class PressureMeans {
    final DualNumber counterflow = new DualNumber();
    final DualNumber nonwetting = new DualNumber();

    private final TwoPointNetwork network;
    private final SiteProperties sites;

    PressureMeans(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
    }

    /** Takes the means up to the pressure across a face whose pressures {@link SiteProperties#differ}. */
    void across(int side) {
        int own = network.across(side ^ 1);
        int other = network.across(side);
        double rise = sites.pressure[other] - sites.pressure[own];
        over(side, sites.place[own], rise, sites.pressureSlope[own], sites.pressureSlope[other]);
    }

    /**
     * Takes the means from a place on the table of one side's rock.
     *
     * @param rise of the pressure from there, which is not zero
     * @param nearSlope that of the pressure at the place, against this side's saturation
     * @param farSlope that of the pressure at the other end, against the other side's saturation
     */
    void over(int side, double near, double rise, double nearSlope, double farSlope) {
        int own = network.across(side ^ 1);
        KirchhoffTable curves = network.curves(own);
        double from = curves.pressure(near);
        double perRise = 1 / rise;
        double perSpan = network.scale[own] * perRise;
        double to = from + rise / network.scale[own];
        double far = curves.placeOfPressure(to, near);
        double mean = (curves.potential(near) - curves.potential(far)) * perSpan;
        orient(
                counterflow,
                side,
                Math.max(0, mean),
                (mean - curves.counterflow(near)) * perRise * nearSlope,
                (curves.counterflow(far) - mean) * perRise * farSlope);
        mean = (curves.share(near, from) - curves.share(far, to)) * perSpan;
        orient(
                nonwetting,
                side,
                Math.max(0, Math.min(1, mean)),
                (mean - curves.nonwettingFraction(near)) * perRise * nearSlope,
                (curves.nonwettingFraction(far) - mean) * perRise * farSlope);
    }

    private static void orient(DualNumber result, int side, double value, double ownSlope, double otherSlope) {
        result.set(value, (side & 1) == 0 ? ownSlope : otherSlope, (side & 1) == 0 ? otherSlope : ownSlope);
    }
}
