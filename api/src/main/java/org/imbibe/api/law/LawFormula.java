package org.imbibe.api.law;

/**
 * A parameter of a law that a case writes as a formula in {@code s}, {@code se}, {@code k}, {@code phi}, {@code p},
 * {@code v}, {@code type} and the names of the rock's properties. It asks the rock only for what it uses.
 */
@FunctionalInterface
public interface LawFormula {
    /**
     * Evaluates the formula.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return the value in SI units
     */
    double value(double se, Rock rock);

    /**
     * Differentiates the formula, exactly wherever it has a finite slope.
     *
     * @param se the effective saturation
     * @param rock the cell
     * @return the slope with respect to {@code se}
     */
    default double slope(double se, Rock rock) {
        double low = Differences.below(se);
        double high = Differences.above(se);
        return (value(high, rock) - value(low, rock)) / (high - low);
    }
}
