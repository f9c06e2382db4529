package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.RowBuilder;

/**
 * Extended+i interpolation, truncated. With s_ij the strong connections and β_k their sum from k to coarse unknowns, the
 * weight of the coarse j in the fine i is proportional to s_ij + Σ_k s_ik s_kj / (β_k + s_ik) over the fine k. The
 * weights add up to 1 where the row of the matrix adds up to 0.
 */
final class Interpolation implements RowBuilder.Rule {
    private static final int MOST_WEIGHTS = Integer.getInteger("pmax", 4);
    private static final double LEAST_SHARE = Double.parseDouble(System.getProperty("share", "0.2"));

    private final Csr strong;
    private final double[] lumped;
    private final int[] coarse;
    private final Csr toCoarse;
    private final double[] beta;

    private Interpolation(Strength strength, int[] coarse, int count, Workers workers) {
        this.strong = strength.graph();
        this.lumped = strength.lumped();
        this.coarse = coarse;
        this.beta = new double[coarse.length];
        this.toCoarse = RowBuilder.build(coarse.length, count, 3, workers, this::keepCoarse);
    }

    /** Chooses the coarse unknowns of a matrix, and returns the interpolation from them. */
    static Csr of(Csr matrix, Workers workers) {
        Strength strength = Strength.of(matrix, workers);
        int[] coarse = Coarsening.select(strength.graph());
        int last = coarse.length - 1;
        while (last > 0 && coarse[last] == Coarsening.FINE) {
            last--;
        }
        int count = coarse[last] + 1;
        Interpolation rule = new Interpolation(strength, coarse, count, workers);
        return RowBuilder.build(coarse.length, count, MOST_WEIGHTS, workers, rule);
    }

    private void keepCoarse(int i, RowBuilder row) {
        for (int k = strong.start()[i]; k < strong.end()[i]; k++) {
            int j = coarse[strong.column()[k]];
            if (j != Coarsening.FINE) {
                row.add(j, strong.value()[k]);
                beta[i] += strong.value()[k];
            }
        }
    }

    @Override
    public void fill(int i, RowBuilder row) {
        if (coarse[i] != Coarsening.FINE) {
            row.add(coarse[i], 1);
            return;
        }
        row.add(1, toCoarse, i);
        double total = beta[i];
        double rowSum = lumped[i];
        for (int k = strong.start()[i]; k < strong.end()[i]; k++) {
            int j = strong.column()[k];
            double weight = strong.value()[k];
            rowSum -= weight;
            if (coarse[j] == Coarsening.FINE) {
                double share = weight / (beta[j] + weight);
                row.add(share, toCoarse, j);
                total += share * beta[j];
            }
        }
        // A negative row sum would extrapolate, without bound as the denominator vanishes.
        row.truncate(MOST_WEIGHTS, LEAST_SHARE, total / (total + Math.max(rowSum, 0)));
    }
}
