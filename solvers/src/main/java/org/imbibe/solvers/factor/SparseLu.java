package org.imbibe.solvers.factor;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.imbibe.api.SimulationException;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** EJML's sparse LU with partial pivoting, of a matrix that is reordered and scaled to a unit diagonal. */
public final class SparseLu implements SquareInverse {
    private final LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    private final int[] order;
    private final double[] scale;
    private final double[] work;

    /** Factors a matrix. */
    public SparseLu(Csr matrix, Elimination plan) {
        order = plan.order();
        scale = new double[order.length];
        work = new double[order.length];
        refresh(matrix);
    }

    @Override
    public void refresh(Csr matrix) {
        int size = order.length;
        Csr columns = matrix.square().permute(order).transpose();
        for (int j = 0; j < size; j++) {
            double diagonal = Math.abs(columns.get(j, j));
            scale[j] = diagonal == 0 ? 1 : 1 / Math.sqrt(diagonal);
        }
        for (int j = 0; j < size; j++) {
            for (int k = columns.start()[j]; k < columns.end()[j]; k++) {
                columns.value()[k] *= scale[j] * scale[columns.column()[k]];
            }
        }
        DMatrixSparseCSC scaled = new DMatrixSparseCSC(size, size, 0);
        scaled.col_idx = columns.start();
        scaled.nz_rows = columns.column();
        scaled.nz_values = columns.value();
        scaled.nz_length = columns.value().length;
        if (!lu.decompose(scaled)) {
            throw new SimulationException("The linear system of " + size + " unknowns is singular. Check that every"
                    + " part of the domain has a pressure boundary, a well on pressure, or rates that balance.");
        }
    }

    @Override
    public void apply(double[] b, double[] x) {
        int[] pivotOfRow = lu.getPinv();
        for (int i = 0; i < order.length; i++) {
            work[pivotOfRow[i]] = scale[i] * b[order[i]];
        }
        TriangularSolver_DSCC.solveL(lu.getL(), work);
        TriangularSolver_DSCC.solveU(lu.getU(), work);
        for (int i = 0; i < order.length; i++) {
            x[order[i]] = scale[i] * work[i];
        }
    }
}
