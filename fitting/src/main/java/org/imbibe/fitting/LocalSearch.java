package org.imbibe.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.AbstractOptimizationProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.AbstractEvaluation;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * A descent from one start, by Hipparchus's Levenberg–Marquardt method (Moré 1978). Steps are projected onto the
 * bounds, and a parameter is held while the gradient presses it against one.
 */
final class LocalSearch {
    private static final int MOST_ITERATIONS = 40;
    private static final int MOST_PASSES = 5;

    /** A gain in χ² below this share of χ²/n moves the parameters by about a tenth of a standard deviation. */
    private static final double SMALL_GAIN = 0.01;

    /** Far worse than any real residual, so that the optimizer takes a shorter step. */
    private static final double FAILED = 1e100;

    private final Function<List<double[]>, List<Optional<double[]>>> model;
    private final FiniteDifferences differences;
    private final Consumer<FitPoint> improved;
    private FitPoint best;
    private double @Nullable [][] jacobian;
    private boolean converged;

    LocalSearch(Function<List<double[]>, List<Optional<double[]>>> model, FitPoint start, Consumer<FitPoint> improved) {
        this.model = model;
        this.differences = new FiniteDifferences(model);
        this.best = start;
        this.improved = improved;
    }

    /** Descends on forward differences, and then on central ones until these gain no more. */
    void run() {
        descend(false);
        for (int pass = 0; pass < MOST_PASSES && !converged; pass++) {
            FitPoint before = best;
            descend(true);
            converged = isSmall(before, best, 10 * SMALL_GAIN);
        }
    }

    FitPoint best() {
        return best;
    }

    boolean converged() {
        return converged;
    }

    /** The central differences at the best point, or within a small gain of it. */
    double[][] jacobian() {
        return converged && jacobian != null ? jacobian : differences.central(best);
    }

    private static boolean isSmall(FitPoint before, FitPoint after, double gain) {
        double moved = new ArrayRealVector(before.shares()).getLInfDistance(new ArrayRealVector(after.shares()));
        return moved < 1e-4
                || before.chiSquare() - after.chiSquare() < gain * after.chiSquare() / after.residuals().length;
    }

    private void descend(boolean central) {
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.2)
                    .withParameterRelativeTolerance(3e-5)
                    .withCostRelativeTolerance(SMALL_GAIN / best.residuals().length)
                    .optimize(new Descent(central));
        } catch (MathIllegalStateException e) {
            // The iterations are used up. The best point stands, and the next pass goes on from it.
            converged = false;
        }
    }

    /** The optimizer sees 1 + share, since it measures its steps against the size of the parameters. */
    private final class Descent extends AbstractOptimizationProblem<LeastSquaresProblem.Evaluation>
            implements LeastSquaresProblem {
        private final boolean central;
        private final FitPoint start = best;

        Descent(boolean central) {
            super(
                    5 * MOST_ITERATIONS,
                    MOST_ITERATIONS,
                    (iteration, before, after) -> isSmall(point(before), point(after), SMALL_GAIN));
            this.central = central;
        }

        private static FitPoint point(Evaluation evaluation) {
            return new FitPoint(
                    evaluation.getPoint().toArray(), evaluation.getResiduals().toArray());
        }

        @Override
        public RealVector getStart() {
            return new ArrayRealVector(start.shares()).mapAdd(1);
        }

        @Override
        public int getObservationSize() {
            return start.residuals().length;
        }

        @Override
        public int getParameterSize() {
            return start.shares().length;
        }

        @Override
        public Evaluation evaluate(RealVector proposed) {
            double[] shares =
                    proposed.map(value -> Math.max(0, Math.min(1, value - 1))).toArray();
            FitPoint point = proposed.equals(getStart()) ? start : trial(shares);
            return new AbstractEvaluation(getObservationSize()) {
                @Override
                public RealMatrix getJacobian() {
                    double[][] columns = central ? differences.central(point) : differences.forward(point);
                    jacobian = central ? columns : null;
                    return freeColumns(point, columns);
                }

                @Override
                public RealVector getResiduals() {
                    // Hipparchus subtracts the model from the data.
                    return new ArrayRealVector(point.residuals()).mapMultiply(-1);
                }

                @Override
                public RealVector getPoint() {
                    return new ArrayRealVector(point.shares()).mapAdd(1);
                }
            };
        }
    }

    private FitPoint trial(double[] shares) {
        FitPoint point =
                new FitPoint(shares, model.apply(List.of(shares)).get(0).orElseGet(() -> {
                    double[] residuals = new double[best.residuals().length];
                    Arrays.fill(residuals, FAILED);
                    return residuals;
                }));
        if (point.chiSquare() < best.chiSquare()) {
            best = point;
            improved.accept(point);
        }
        return point;
    }

    private static RealMatrix freeColumns(FitPoint at, double[][] columns) {
        RealMatrix matrix = new Array2DRowRealMatrix(at.residuals().length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            double gradient = new ArrayRealVector(columns[j]).dotProduct(new ArrayRealVector(at.residuals()));
            if (!((at.shares()[j] <= 0 && gradient > 0) || (at.shares()[j] >= 1 && gradient < 0))) {
                matrix.setColumn(j, columns[j]);
            }
        }
        return matrix;
    }
}
