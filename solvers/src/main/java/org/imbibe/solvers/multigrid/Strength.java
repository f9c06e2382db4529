package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.RowBuilder;

/**
 * The strong connections of a matrix: i depends on j if −a_ij ≥ θ max_k(−a_ik), with signs taken so that a_ii > 0.
 *
 * @param graph the strong entries, as the positive numbers −a_ij
 * @param lumped a_ii plus the entries that are not strong
 */
record Strength(Csr graph, double[] lumped) {
    /** On stretched bilinear cells, diagonal neighbours reach a quarter of the largest entry and must count as weak. */
    static final double THRESHOLD = Double.parseDouble(System.getProperty("theta", "0.35"));

    /** A row whose sum exceeds this share of its diagonal is left to the smoother. */
    private static final double DOMINANT = 0.8;

    static Strength of(Csr matrix, Workers workers) {
        double[] lumped = new double[matrix.rows()];
        int width = 2 + matrix.entries() / (2 * matrix.rows());
        Csr graph = RowBuilder.build(
                matrix.rows(), matrix.rows(), width, workers, (i, row) -> lumped[i] = select(matrix, i, row));
        return new Strength(graph, lumped);
    }

    private static double select(Csr matrix, int i, RowBuilder row) {
        int[] column = matrix.column();
        double[] value = matrix.value();
        int start = matrix.start()[i];
        int end = matrix.end()[i];
        double diagonal = matrix.get(i, i);
        double sign = diagonal < 0 ? -1 : 1;
        double largest = 0;
        double sum = 0;
        for (int k = start; k < end; k++) {
            double entry = sign * value[k];
            sum += entry;
            largest = -entry > largest ? -entry : largest;
        }
        if (largest > 0 && sum <= DOMINANT * sign * diagonal) {
            for (int k = start; k < end; k++) {
                double weight = -sign * value[k];
                if (weight >= THRESHOLD * largest) {
                    row.add(column[k], weight);
                    sum += weight;
                }
            }
        }
        return sum;
    }
}
