package org.imbibe.solvers.factor;

import java.util.Arrays;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** ILU(0) in downwind order. It is exact for upwind advection without closed streamlines. */
public final class IncompleteLu implements SquareInverse {
    /** A pivot below this share of its row is replaced by the size of the row. */
    private static final double LEAST_PIVOT = 1e-13;

    private final int[] order;
    private final Csr factors;

    /** For each entry of the factors, its place in the matrix. */
    private final int[] source;

    /** For each row, where its part of L ends and where its part of U begins. */
    private final int[] lowerEnd;

    private final int[] upperStart;
    private final double[] inverse;
    private final double[] work;

    /** Orders and factors the rows of this process, without their ghosts. */
    public IncompleteLu(Csr rows) {
        Csr matrix = rows.square();
        int size = matrix.rows();
        order = Downwind.order(matrix);
        double[] places = new double[matrix.column().length];
        Arrays.setAll(places, k -> k);
        factors = matrix.with(places).permute(order);
        source = new int[factors.column().length];
        Arrays.setAll(source, k -> (int) factors.value()[k]);
        lowerEnd = new int[size];
        upperStart = new int[size];
        for (int i = 0; i < size; i++) {
            int k = Arrays.binarySearch(factors.column(), factors.start()[i], factors.end()[i], i);
            lowerEnd[i] = k < 0 ? -k - 1 : k;
            upperStart[i] = k < 0 ? -k - 1 : k + 1;
        }
        inverse = new double[size];
        work = new double[size];
        refresh(matrix);
    }

    @Override
    public void refresh(Csr matrix) {
        for (int i = 0; i < order.length; i++) {
            factorRow(i, matrix.value());
        }
    }

    /** Fill lands in entries of {@link #work} that this row never reads. */
    private void factorRow(int i, double[] entries) {
        int[] column = factors.column();
        double[] value = factors.value();
        double norm = 0;
        work[i] = 0;
        for (int k = factors.start()[i]; k < factors.end()[i]; k++) {
            work[column[k]] = entries[source[k]];
            norm += Math.abs(entries[source[k]]);
        }
        for (int k = factors.start()[i]; k < lowerEnd[i]; k++) {
            int j = column[k];
            double factor = work[j] * inverse[j];
            value[k] = factor;
            for (int l = upperStart[j]; l < factors.end()[j]; l++) {
                work[column[l]] -= factor * value[l];
            }
        }
        for (int k = upperStart[i]; k < factors.end()[i]; k++) {
            value[k] = work[column[k]];
        }
        double pivot = Math.abs(work[i]) > LEAST_PIVOT * norm ? work[i] : norm;
        inverse[i] = pivot == 0 ? 0 : 1 / pivot;
    }

    @Override
    public void apply(double[] b, double[] x) {
        for (int i = 0; i < order.length; i++) {
            work[i] = b[order[i]] - dot(factors.start()[i], lowerEnd[i]);
        }
        for (int i = order.length - 1; i >= 0; i--) {
            work[i] = (work[i] - dot(upperStart[i], factors.end()[i])) * inverse[i];
            x[order[i]] = work[i];
        }
    }

    private double dot(int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += factors.value()[k] * work[factors.column()[k]];
        }
        return sum;
    }
}
