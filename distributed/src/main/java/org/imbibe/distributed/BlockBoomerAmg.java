package org.imbibe.distributed;

import java.util.Arrays;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * BoomerAMG on the surrogate of the matrix, if there is one; otherwise on the first block, then on the second with
 * the updated residual.
 */
final class BlockBoomerAmg implements Preconditioner.Inverse, AutoCloseable {
    private final BoomerAmg first;
    private final @Nullable BoomerAmg second;
    private LinearSystem system;

    BlockBoomerAmg(LinearSystem system) {
        this.system = system;
        SparseMatrix matrix = system.matrix();
        SparseMatrix surrogate = system.surrogate();
        if (surrogate != null || matrix.halo().communicator().max(matrix.rows() - system.split()) == 0) {
            first = new BoomerAmg(HypreBlock.of(surrogate == null ? matrix : surrogate, 0, matrix.rows()));
            second = null;
        } else {
            first = new BoomerAmg(HypreBlock.of(matrix, 0, system.split()));
            second = new BoomerAmg(HypreBlock.of(matrix, system.split(), matrix.rows()));
        }
    }

    @Override
    public void apply(double[] residual, double[] correction) {
        first.apply(residual, correction, 0);
        if (second == null) {
            return;
        }
        SparseMatrix matrix = system.matrix();
        Arrays.fill(correction, system.split(), matrix.rows(), 0);
        matrix.halo().share(correction);
        for (int i = system.split(); i < matrix.rows(); i++) {
            correction[i] = residual[i] - coupling(i, correction);
        }
        second.apply(correction, correction, system.split());
    }

    /** The product of row i with x, but for the owned entries of the second block, which hold residuals by now. */
    private double coupling(int i, double[] x) {
        SparseMatrix matrix = system.matrix();
        int[] column = matrix.column();
        double[] value = matrix.value();
        int split = system.split();
        int owned = matrix.rows();
        double sum = 0;
        for (int k = matrix.start()[i], end = matrix.start()[i + 1]; k < end; k++) {
            if (column[k] < split || column[k] >= owned) {
                sum += value[k] * x[column[k]];
            }
        }
        return sum;
    }

    /** BoomerAMG cannot follow new values, so the old hierarchies serve until the iterations call for new ones. */
    @Override
    public boolean refresh(LinearSystem next) {
        system = next;
        return true;
    }

    @Override
    public void close() {
        first.close();
        if (second != null) {
            second.close();
        }
    }
}
