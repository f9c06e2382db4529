package org.imbibe.testkit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.imbibe.api.Domain;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;

/** What a plugin under test wraps or injects when the test does not say. */
final class StandIns {
    static final Domain UNIT_SQUARE = new UnitSquare();

    private StandIns() {}

    static Optional<Object> of(Class<?> slot) {
        CapillaryPressure linear = (se, rock) -> 1e4 * (1 - se);
        Preconditioner jacobi =
                system -> (residual, correction) -> divideByDiagonal(system.matrix(), residual, correction);
        return Stream.of(new Quadratic(), linear, new Square(), jacobi)
                .filter(slot::isInstance)
                .findFirst()
                .map(Object.class::cast);
    }

    private static void divideByDiagonal(SparseMatrix matrix, double[] residual, double[] correction) {
        for (int row = 0; row < matrix.rows(); row++) {
            int diagonal = Arrays.binarySearch(matrix.column(), matrix.start()[row], matrix.start()[row + 1], row);
            correction[row] = diagonal < 0 ? residual[row] : residual[row] / matrix.value()[diagonal];
        }
    }

    private static final class Quadratic implements RelativePermeability {
        @Override
        public double wetting(double se, Rock rock) {
            return se * se;
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return (1 - se) * (1 - se);
        }
    }

    private static final class Square implements Entropy {
        @Override
        public double value(double s) {
            return s * s / 2;
        }

        @Override
        public double slope(double s) {
            return s;
        }
    }

    private static final class UnitSquare implements Domain {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double low(int axis) {
            return 0;
        }

        @Override
        public double high(int axis) {
            return 1;
        }

        @Override
        public Optional<int[]> cells() {
            return Optional.empty();
        }
    }
}
