package org.imbibe.scheme.bounded.capillary;

/**
 * One rock's half of a link between different rocks: the means of γ and f_n over all capillary pressures between those
 * of the two sites, on this rock's curves. For one thread.
 */
final class HalfFaceFlux {
    /** The half's conductance times the integral of γ from the inner pressure to the outer. */
    final DualNumber flux = new DualNumber();

    /** The mean of f_n. */
    final DualNumber nonwetting = new DualNumber();

    private final TwoPointNetwork network;
    private final SiteProperties sites;

    HalfFaceFlux(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
    }

    /** Evaluates one side of a face whose capillary pressures {@link SiteProperties#differ}. */
    void along(int side) {
        int own = network.across(side ^ 1);
        int other = network.across(side);
        KirchhoffTable curves = network.curves(own);
        double scale = network.scale[own];
        double near = sites.place[own];
        double far = curves.placeOfPressure(sites.pressure[other] / scale, near);
        double rise = sites.pressure[other] - sites.pressure[own];
        double conductance = (1 - 2 * (side & 1)) * network.half[side];
        orient(
                flux,
                side,
                conductance * (sites.potential[own] - scale * curves.potential(far)),
                -conductance * sites.counterflow[own] * sites.pressureSlope[own],
                conductance * curves.counterflow(far) * sites.pressureSlope[other]);
        double mean = scale
                * (curves.share(near, sites.pressure[own] / scale) - curves.share(far, sites.pressure[other] / scale))
                / rise;
        orient(
                nonwetting,
                side,
                Math.max(0, Math.min(1, mean)),
                (mean - curves.nonwettingFraction(near)) / rise * sites.pressureSlope[own],
                (curves.nonwettingFraction(far) - mean) / rise * sites.pressureSlope[other]);
    }

    private static void orient(DualNumber result, int side, double value, double ownSlope, double otherSlope) {
        result.set(value, (side & 1) == 0 ? ownSlope : otherSlope, (side & 1) == 0 ? otherSlope : ownSlope);
    }
}
