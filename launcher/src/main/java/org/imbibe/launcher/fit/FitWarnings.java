package org.imbibe.launcher.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.fitting.Covariance;
import org.imbibe.fitting.LeastSquares.Estimate;
import org.imbibe.fitting.LeastSquares.Minimum;
import org.imbibe.launcher.measured.Readings;
import org.imbibe.launcher.text.Numbers;

/** Says in plain words why the result of a fit may mislead. */
final class FitWarnings {
    private static final double STRONG_CORRELATION = 0.98;

    private FitWarnings() {}

    static List<String> of(FitProblem problem, Estimate estimate, TrialRuns trials) {
        List<String> warnings = new ArrayList<>();
        Covariance covariance = estimate.covariance();
        if (covariance == null) {
            warnings.add("The fit was interrupted. These are the best values so far, and they have no intervals.");
        } else {
            if (!estimate.best().converged()) {
                warnings.add("The search had not settled when it ended. Fit again from fitted.properties.");
            }
            onKeys(problem.keys(), estimate.best().values(), covariance, warnings);
            onSeries(problem.series(), covariance, warnings);
            onStarts(problem, estimate, covariance, warnings);
        }
        if (trials.failures() > 0) {
            warnings.add(trials.failures() + " of " + trials.runs()
                    + " runs failed, and the search went round them. The first failure: " + trials.firstFailure());
        }
        return warnings;
    }

    private static void onKeys(List<VariedKey> keys, double[] values, Covariance covariance, List<String> warnings) {
        for (int j = 0; j < keys.size(); j++) {
            VariedKey key = keys.get(j);
            if (!covariance.isDetermined(j)) {
                warnings.add(
                        "The data does not fix " + key.label()
                                + ": its interval is about as wide as its range. Hold it at a known value, or add readings that depend on it.");
            }
            if (covariance.isAtBound(j)) {
                warnings.add(
                        key.label() + " sits at the " + (values[j] < key.range().value(0.5) ? "lower" : "upper")
                                + " bound of its range. The best value may lie beyond it, and the intervals are only rough.");
            }
            for (int other = 0; other < j; other++) {
                if (Math.abs(covariance.correlation(j, other)) > STRONG_CORRELATION) {
                    warnings.add(keys.get(other).label() + " and " + key.label()
                            + " make up for each other (correlation " + rounded(covariance.correlation(j, other), 3)
                            + "), so the data fixes them better together than alone.");
                }
            }
        }
    }

    private static void onSeries(List<Readings> series, Covariance covariance, List<String> warnings) {
        for (int k = 0; k < series.size(); k++) {
            String name = series.get(k).name();
            if (series.get(k).errorKnown() && covariance.scatter(k) > 1) {
                warnings.add(
                        "The residuals of '" + name + "' are " + rounded(covariance.scatter(k), 2)
                                + " times its stated error. The error is too small or the model is wrong; the intervals use the larger scatter.");
            }
            if (covariance.dependence(k) > 1) {
                warnings.add("The residuals of '" + name
                        + "' follow a pattern, which the model does not explain. For the intervals, "
                        + rounded(covariance.dependence(k), 2) + " of its readings count as one.");
            }
        }
    }

    /** A start that ends outside the intervals has found another minimum, which matters if it is nearly as good. */
    private static void onStarts(FitProblem problem, Estimate estimate, Covariance covariance, List<String> warnings) {
        double best = estimate.best().chiSquare();
        for (Minimum other : estimate.starts()) {
            for (int j = 0;
                    j < problem.keys().size() && other.chiSquare() - best < 4 * Math.max(1, best / problem.size());
                    j++) {
                if (other.values()[j] < covariance.low(j) || other.values()[j] > covariance.high(j)) {
                    VariedKey key = problem.keys().get(j);
                    warnings.add("Another start fits about as well with " + key.label() + " = "
                            + (rounded(other.values()[j] / key.unit().factor(), 4) + " "
                                            + key.unit().symbol())
                                    .strip() + ", outside its interval. The answer is not unique.");
                    return;
                }
            }
        }
    }

    static String rounded(double value, int digits) {
        return Numbers.brief(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                        : value);
    }
}
