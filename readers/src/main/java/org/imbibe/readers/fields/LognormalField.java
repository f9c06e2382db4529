package org.imbibe.readers.fields;

import jakarta.inject.Inject;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;

/**
 * median · exp(σ g), where g is white noise on an endless lattice, smoothed by the kernel exp(−2 r² / ℓ²). So g has
 * unit variance and the correlation exp(−r² / ℓ²). The noise is a hash of the seed and the lattice point, which makes
 * the field a function of position alone.
 */
@Plugin(name = "lognormal", description = "A random field whose logarithm is Gaussian; the same at any refinement.")
public final class LognormalField implements Field {
    /** The lattice's spacing in correlation lengths. Its imprint on the correlation is under 1%. */
    private static final double SPACING = 0.625;

    /** Lattice points along each axis; the kernel is under 0.001 beyond them. */
    private static final int WIDTH = 6;

    private static final double DECAY = 2 * SPACING * SPACING;
    private static final double RATIO_STEP = Math.exp(-2 * DECAY);
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    @Parameter(
            value = "The median, which is also the geometric mean.",
            unit = Quantity.INHERITED,
            above = 0,
            required = true)
    private double median;

    @Parameter(value = "The standard deviation of the natural logarithm.", min = 0, required = true)
    private double sigma;

    @Parameter(
            value = "The distance at which the correlation is 1/e: one length, or one for each axis.",
            unit = Quantity.LENGTH,
            above = 0)
    private double[] correlationLength;

    @Parameter("Picks the realization.")
    private long seed = 1;

    @Inject
    private Domain domain;

    @Override
    public void prepare() {
        if (correlationLength.length != 1 && correlationLength.length != domain.dimension()) {
            throw new InputException(
                    "correlation-length",
                    "expected 1 or " + domain.dimension() + " lengths, found " + correlationLength.length);
        }
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return median * Math.exp(sigma * smooth(domain.dimension() - 1, mix(seed + GOLDEN), x, y, z));
    }

    /** Smooths along one axis what is already smoothed along the lower ones, and restores unit variance. */
    private double smooth(int axis, long hash, double x, double y, double z) {
        double length = correlationLength[Math.min(axis, correlationLength.length - 1)];
        double position = (axis == 0 ? x : axis == 1 ? y : z) / (SPACING * length);
        long first = (long) Math.floor(position) - (WIDTH / 2 - 1);
        // The kernel's ratio between neighbours is geometric, and its own scale cancels.
        double ratio = Math.exp(DECAY * (2 * (position - (double) first) - 1));
        double weight = 1;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < WIDTH; i++) {
            long point = mix(hash + GOLDEN * (first + i));
            sum += weight * (axis == 0 ? noise(point) : smooth(axis - 1, point, x, y, z));
            squares += weight * weight;
            weight *= ratio;
            ratio *= RATIO_STEP;
        }
        return sum / Math.sqrt(squares);
    }

    /** The sum of four uniform numbers, at unit variance: near enough to normal, once smoothing has summed dozens. */
    private static double noise(long bits) {
        long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
        return (double) (sum - 2 * 0xffff) * (Math.sqrt(3) / 0x10000);
    }

    /** SplitMix64's finalizer. */
    private static long mix(long value) {
        long bits = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
        return bits ^ bits >>> 31;
    }

    @Override
    public boolean dependsOn(int variable) {
        return variable < domain.dimension();
    }
}
