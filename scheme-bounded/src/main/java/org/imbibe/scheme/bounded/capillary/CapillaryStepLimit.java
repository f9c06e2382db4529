package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;

/**
 * How strongly a step acts back on the flow that made it. Where rocks differ, the flow piles up a phase, whose capillary
 * pressure resists it from the next step on. The gain of that loop is Σ U Δ(drop) / Σ U² R, and above 1 it oscillates.
 * Drops that are a gradient cancel in the sum.
 */
public final class CapillaryStepLimit {
    /** The gain that a step aims at. */
    private static final double GAIN = 0.4;

    /** The same when a barrier gives way, which it must not do to a flow that would have stopped in time. */
    private static final double GAIN_AT_BREACH = 0.01;

    /** The share of the flow by which it may alternate from step to step. */
    private static final double RIPPLE = 0.002;

    /** Keeps a flow that is mere rounding from having a gain. */
    private static final double STILL = 1e-8;

    private final TwoPointNetwork network;
    private final SiteProperties sites;

    private final EntryBarriers barriers;
    private final Schedule schedule;

    @Inject
    CapillaryStepLimit(TwoPointNetwork network, EntryBarriers barriers, Schedule schedule) {
        this(network, new SiteProperties(network), barriers, schedule);
    }

    CapillaryStepLimit(TwoPointNetwork network, SiteProperties sites, EntryBarriers barriers, Schedule schedule) {
        this.barriers = barriers;
        this.schedule = schedule;
        this.network = network;
        this.sites = sites;
    }

    /** Returns the {@link #stableStep} of a step that another form took. */
    public double after(Flow flow, State before, State after, double step) {
        sites.begin(flow.pressure().means());
        return stableStep(flow, before, after, step);
    }

    /**
     * Returns the longest step that would have been stable. The stiff cells of a steep table can ripple at any step, so only
     * a barrier that gives way may ask for one that is a negligible part of the run.
     */
    double stableStep(Flow flow, State before, State after, double step) {
        if (!network.mixed) {
            return Double.POSITIVE_INFINITY;
        }

        double[] resistance = new double[flow.flux().length];
        double[] last = drops(flow.flux(), after.saturation(), before.time(), resistance);
        double[] first = drops(flow.flux(), before.saturation(), before.time(), resistance);
        double gain = gain(flow.flux(), first, last, resistance);
        if (gain > 2 * GAIN_AT_BREACH && barriers.breached(sites.entry, before.saturation(), after.saturation())) {
            return Math.max(step * GAIN_AT_BREACH / gain, 1e-6 * schedule.end());
        }
        double shortest = 0.01 * schedule.tolerance() * schedule.end();
        double stable = gain > 0 ? Math.max(step * GAIN / gain, shortest) : Double.POSITIVE_INFINITY;
        State previous = before.previous();
        if (previous != null && Math.abs(gain) > RIPPLE / 16) {
            // A steady flow hides the gain of a ripple on it, which shows by alternating.
            double[] earlier = drops(flow.flux(), previous.saturation(), before.time(), new double[first.length]);
            if (gain * gain(flow.flux(), earlier, first, resistance) < 0) {
                double calm = step * Math.max(0.6, Math.pow(RIPPLE / Math.abs(gain), 0.25));
                return Math.min(stable, Math.max(calm, Math.abs(gain) < 10 * RIPPLE ? 5 * shortest : shortest / 10));
            }
        }
        return stable;
    }

    private double gain(double[] flux, double[] first, double[] last, double[] resistance) {
        double[] sums = new double[2];
        for (int face = 0; face < flux.length; face++) {
            if (network.inner[face] < network.cells && resistance[face] > 0) {
                double change = last[face] - first[face];
                sums[0] -= flux[face] * change;
                sums[1] += flux[face] * flux[face] * resistance[face] + STILL * change * change / resistance[face];
            }
        }
        network.mesh.halo().communicator().sum(sums);
        return sums[1] > 0 ? sums[0] / sums[1] : 0;
    }

    /** Returns the capillary drop of each face under the given flux, and finds its resistance. */
    private double[] drops(double[] flux, double[] saturation, double time, double[] resistance) {
        sites.evaluate(saturation, time);
        double[] drops = new double[flux.length];
        network.mesh.workers().split(flux.length, 2048, (from, to, worker) -> {
            TotalFlux mean = new TotalFlux(network, sites);
            for (int face = from; face < to; face++) {
                if (network.outer[face] >= 0 && flux[face] != 0) {
                    double rise = sites.pressure[network.outer[face]] - sites.pressure[network.inner[face]];
                    mean.unlimited(face);
                    double drop = -mean.share * rise;
                    drops[face] = mean.withinJump(drop - mean.added * flux[face]);
                    double whole = mean.open + Math.abs((drops[face] - drop) / flux[face]);
                    resistance[face] = Double.isFinite(whole) ? whole : 0;
                }
            }
        });
        return drops;
    }
}
