package org.imbibe.fitting;

import java.util.Arrays;

/**
 * One evaluation of the model.
 *
 * @param shares the parameters, each as a share of its range
 */
record FitPoint(double[] shares, double[] residuals) {
    double chiSquare() {
        return Arrays.stream(residuals).map(residual -> residual * residual).sum();
    }
}
