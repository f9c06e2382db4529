package lab.labsolver;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.SimulationException;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;

/** Generalized conjugate residuals: each step minimizes the residual over all directions so far. */
@Plugin(name = "lab-solver", description = "Preconditioned generalized conjugate residuals.")
public final class LabSolver implements LinearSolver {
    @Parameter(value = "The preconditioner.", plugin = "block-triangular")
    private Preconditioner preconditioner;

    @Parameter(value = "The relative residual at which to stop.", above = 0, below = 1)
    private double tolerance = 1e-8;

    @Parameter(value = "The most iterations in one solve.", min = 1)
    private int maxIterations = 200;

    @Override
    public Session open() {
        return new Iteration();
    }

    /** Whatever changes between solves belongs in the session, which one thread owns. */
    private final class Iteration implements Session {
        private SparseMatrix matrix;
        private Preconditioner.Inverse inverse;

        @Override
        public void update(LinearSystem system) {
            matrix = system.matrix();
            inverse = preconditioner.build(system);
        }

        @Override
        public int solve(double[] right, double[] solution, double scale) {
            // No solver gets below the rounding of the right-hand side.
            double goal = Math.max(tolerance * (scale > 0 ? scale : norm(right)), 1e-14 * norm(right));
            List<Direction> directions = new ArrayList<>();
            for (int iteration = 0; iteration <= maxIterations; iteration++) {
                double[] residual = right.clone();
                add(residual, -1, times(solution));
                if (norm(residual) <= goal) {
                    return iteration;
                }
                Direction next = direction(residual, directions);
                add(solution, next.share(residual), next.step());
                directions.add(next);
            }
            throw new SimulationException("lab-solver did not converge; raise solver.max-iterations or solver.tolerance");
        }

        /** The preconditioned residual, with its image made orthogonal to those of the earlier directions. */
        private Direction direction(double[] residual, List<Direction> earlier) {
            double[] step = new double[residual.length];
            inverse.apply(residual, step);
            double[] image = times(step);
            for (Direction old : earlier) {
                double share = old.share(image);
                add(step, -share, old.step());
                add(image, -share, old.image());
            }
            return new Direction(step, image);
        }

        private double[] times(double[] vector) {
            double[] product = new double[matrix.rows()];
            for (int row = 0; row < product.length; row++) {
                for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
                    product[row] += matrix.value()[k] * vector[matrix.column()[k]];
                }
            }
            return product;
        }
    }

    /** A step, and the matrix times that step. */
    private record Direction(double[] step, double[] image) {
        double share(double[] vector) {
            return dot(vector, image) / dot(image, image);
        }
    }

    private static void add(double[] target, double factor, double[] vector) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * vector[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }
}
