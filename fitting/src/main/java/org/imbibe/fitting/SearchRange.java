package org.imbibe.fitting;

/** The values that a parameter may take, mapped onto [0, 1]: by their logarithm if they span a factor of 20 or more. */
public record SearchRange(double low, double high) {
    /** Checks that the range is not empty. */
    public SearchRange {
        if (!(low < high && Double.isFinite(high - low))) {
            throw new IllegalArgumentException("the range from " + low + " to " + high + " is empty");
        }
    }

    private boolean logarithmic() {
        return low > 0 && high >= 20 * low;
    }

    /** The value at a share of the range; a bound for a share beyond it. */
    public double value(double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? low : high;
        }
        double value = logarithmic() ? low * Math.pow(high / low, share) : low + share * (high - low);
        return Math.min(high, value);
    }

    double share(double value) {
        return logarithmic() ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }
}
