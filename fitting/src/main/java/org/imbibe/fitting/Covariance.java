package org.imbibe.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The linearized uncertainty of fitted parameters, in shares of their ranges: C = A⁻¹ (I + Σ f JᵀJ) A⁻¹ with
 * A = I + Σ JᵀJ, summed over the series. The identity stands for a prior as wide as the range, which matters only where
 * the data say nothing. The factor f is 1 unless a series' residuals are larger than stated, or follow each other.
 */
public final class Covariance {
    private static final double NORMAL_QUANTILE = 1.959964;
    private static final double STEP = 0.002;
    private static final int MOST_LAGS = 4000;

    private final List<SearchRange> ranges;
    private final double[] shares;
    private final RealMatrix matrix;
    private final double quantile;
    private final double[] scatter;
    private final double[] dependence;

    Covariance(List<SearchRange> ranges, List<DataSeries> series, FitPoint best, double[][] columns) {
        this.ranges = ranges;
        this.shares = best.shares();
        int count = shares.length;
        int readings = best.residuals().length;
        double free = Math.max(1, readings - count);
        scatter = new double[series.size()];
        dependence = new double[series.size()];
        RealMatrix all = new Array2DRowRealMatrix(columns);
        RealMatrix information = MatrixUtils.createRealIdentityMatrix(count);
        RealMatrix spread = information.copy();
        double fewest = Double.POSITIVE_INFINITY;
        for (int k = 0, from = 0; k < series.size(); from += series.get(k++).size()) {
            int size = series.get(k).size();
            double[] residuals = Arrays.copyOfRange(best.residuals(), from, from + size);
            double freedom = size * free / readings;
            double variance = Arrays.stream(residuals).map(r -> r * r).sum() / freedom;
            dependence[k] = readingsAsOne(residuals, series.get(k).earlier(), size - freedom);
            boolean contradicted =
                    variance * freedom > new ChiSquaredDistribution(freedom).inverseCumulativeProbability(0.95);
            boolean estimated = contradicted || !series.get(k).errorKnown();
            scatter[k] = estimated ? Math.sqrt(variance) : 1;
            fewest = estimated ? Math.min(fewest, Math.max(2, freedom)) : fewest;
            RealMatrix part = all.getSubMatrix(0, count - 1, from, from + size - 1);
            RealMatrix product = part.multiplyTransposed(part);
            information = information.add(product);
            double factor = Math.max(scatter[k] * scatter[k], dependence[k] > 1 ? variance * dependence[k] : 0);
            spread = spread.add(product.scalarMultiply(factor));
        }
        RealMatrix inverse = new LUDecomposition(information).getSolver().getInverse();
        matrix = inverse.multiply(spread).multiply(inverse);
        quantile = Double.isFinite(fewest)
                ? new TDistribution(fewest).inverseCumulativeProbability(0.975)
                : NORMAL_QUANTILE;
    }

    /**
     * Profiles can repeat their residuals along the line and from each to the next, and the two factors multiply. In
     * time, noise can hide from neighbours how long a slow drift lasts, so the longer lags are summed as well.
     */
    private static double readingsAsOne(double[] residuals, int[] earlier, double parameters) {
        int size = residuals.length;
        double neighbours = autoregressive(autocorrelation(residuals, i -> i - 1), size, parameters);
        if (earlier.length > 0) {
            double profiles = autoregressive(autocorrelation(residuals, i -> earlier[i]), size, parameters);
            long positions = Arrays.stream(earlier).filter(index -> index < 0).count();
            return Math.min(size, neighbours * Math.min(profiles, (double) size / positions));
        }
        return neighbours > 1 ? Math.min(size, Math.max(neighbours, correlationTime(residuals))) : 1;
    }

    /** 1 + 2 Σ ρ over the lags, for as long as two successive ones have a positive sum. */
    private static double correlationTime(double[] residuals) {
        double time = -1;
        for (int lag = 0; lag < Math.min(residuals.length, MOST_LAGS); lag += 2) {
            int even = lag;
            double pair = autocorrelation(residuals, i -> i - even) + autocorrelation(residuals, i -> i - even - 1);
            if (pair <= 0) {
                break;
            }
            time += 2 * pair;
        }
        return time;
    }

    /**
     * Between each reading and its partner, if that has an index of 0 or more. It is about zero and not about the mean,
     * since a common offset is an error that readings share.
     */
    private static double autocorrelation(double[] residuals, IntUnaryOperator partner) {
        double squares = 0;
        double products = 0;
        for (int i = 0; i < residuals.length; i++) {
            int other = partner.applyAsInt(i);
            squares += residuals[i] * residuals[i];
            products += other < 0 ? 0 : residuals[i] * residuals[other];
        }
        return squares > 0 ? products / squares : 0;
    }

    /**
     * (1 + ρ)/(1 − ρ), or 1 unless ρ passes a one-sided test at the 5% level. A sample understates ρ by about
     * (2ρ + p (1 + ρ))/n, where p smooth parameters were fitted to it.
     */
    private static double autoregressive(double sampled, int size, double parameters) {
        if (sampled <= 1.645 / Math.sqrt(size)) {
            return 1;
        }
        double rho = sampled + (2 * sampled + parameters * (1 + sampled)) / size;
        return rho < 1 ? Math.min(size, (1 + rho) / (1 - rho)) : size;
    }

    private double halfWidth(int parameter) {
        return quantile * Math.sqrt(Math.max(0, matrix.getEntry(parameter, parameter)));
    }

    /** The lower end of a parameter's 95% interval, cut at its bound. */
    public double low(int parameter) {
        return ranges.get(parameter).value(shares[parameter] - halfWidth(parameter));
    }

    /** The upper end of a parameter's 95% interval, cut at its bound. */
    public double high(int parameter) {
        return ranges.get(parameter).value(shares[parameter] + halfWidth(parameter));
    }

    /** Whether a parameter's interval is narrower than two thirds of its range. */
    public boolean isDetermined(int parameter) {
        return halfWidth(parameter) < 1.0 / 3;
    }

    /** Whether a parameter lies within a thousandth of its range of a bound. */
    public boolean isAtBound(int parameter) {
        return Math.min(shares[parameter], 1 - shares[parameter]) < 1e-3;
    }

    /** The correlation of two parameters. */
    public double correlation(int one, int other) {
        double product = matrix.getEntry(one, one) * matrix.getEntry(other, other);
        return product > 0 ? matrix.getEntry(one, other) / Math.sqrt(product) : one == other ? 1 : 0;
    }

    /** The standard deviation that is used for a series, in units of its error: 1 unless it comes from the residuals. */
    public double scatter(int series) {
        return scatter[series];
    }

    /** How many readings of a series count as one; 1 unless its residuals follow each other. */
    public double dependence(int series) {
        return dependence[series];
    }

    /** The half-widths of the 95% intervals of some smooth functions of the parameters, by the delta method. */
    public double[] halfWidths(UnaryOperator<double[]> functions) {
        RealVector[] slopes = new RealVector[shares.length];
        for (int j = 0; j < slopes.length; j++) {
            double low = Math.max(0, shares[j] - STEP);
            double high = Math.min(1, shares[j] + STEP);
            slopes[j] = new ArrayRealVector(functions.apply(values(j, high)))
                    .subtract(new ArrayRealVector(functions.apply(values(j, low))))
                    .mapDivide(high - low);
        }
        return IntStream.range(0, slopes[0].getDimension())
                .mapToObj(i -> new ArrayRealVector(Arrays.stream(slopes)
                        .mapToDouble(slope -> slope.getEntry(i))
                        .toArray()))
                .mapToDouble(
                        gradient -> quantile * Math.sqrt(Math.max(0, gradient.dotProduct(matrix.operate(gradient)))))
                .toArray();
    }

    private double[] values(int changed, double share) {
        return IntStream.range(0, shares.length)
                .mapToDouble(j -> ranges.get(j).value(j == changed ? share : shares[j]))
                .toArray();
    }
}
