package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;

/**
 * The strong connections of a matrix. With signs taken so that a_ii > 0, i depends on j if −a_ij reaches a quarter of the
 * row's largest negative entry plus 0.7 of its largest positive one. The positive one matters on stretched bilinear cells, whose
 * diagonal neighbours reach up to half of the largest negative entry and yet must count as weak.
 *
 * @param graph the strong entries, as the positive numbers −a_ij, without those of ghosts
 * @param foreign whether a row depends more on ghosts than on unknowns of this process
 * @param excess the sum of each row, or 0 where that is negative
 */
record Strength(Csr graph, boolean[] foreign, double[] excess) {
    private static final double THRESHOLD = 0.25;
    private static final double POSITIVE = 0.7;

    /** A row whose sum exceeds this share of its diagonal is left to the smoother. */
    private static final double DOMINANT = 0.8;

    static Strength of(Csr matrix, Workers workers) {
        int rows = matrix.rows();
        int[] start = new int[rows + 1];
        for (int i = 0; i < rows; i++) {
            start[i + 1] = start[i] + matrix.end()[i] - matrix.start()[i];
        }
        Csr graph = new Csr(rows, rows, start, new int[rows], new int[start[rows]], new double[start[rows]]);
        Strength strength = new Strength(graph, new boolean[rows], new double[rows]);
        workers.split(rows, Csr.GRAIN / 2, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                strength.select(matrix, i);
            }
        });
        return strength;
    }

    private void select(Csr matrix, int i) {
        int[] column = matrix.column();
        double[] value = matrix.value();
        double diagonal = matrix.get(i, i);
        double sign = diagonal < 0 ? -1 : 1;
        double least = 0;
        double greatest = 0;
        double sum = 0;
        for (int k = matrix.start()[i], end = matrix.end()[i]; k < end; k++) {
            double entry = sign * value[k];
            sum += entry;
            least = Math.min(least, entry);
            greatest = Math.max(greatest, column[k] == i ? 0 : entry);
        }
        boolean isolated = least == 0 || sum > DOMINANT * sign * diagonal;
        double limit = isolated ? Double.POSITIVE_INFINITY : POSITIVE * Math.min(greatest, -least) - THRESHOLD * least;
        int size = graph.start()[i];
        for (int k = matrix.start()[i], end = matrix.end()[i]; k < end; k++) {
            double weight = -sign * value[k];
            graph.column()[size] = column[k];
            graph.value()[size] = weight;
            size += (int) (Double.doubleToRawLongBits(limit - weight) >>> 63);
        }
        graph.end()[i] = size;
        excess[i] = Math.max(sum, 0);
        if (matrix.columns() > matrix.rows()) {
            dropGhosts(i);
        }
    }

    private void dropGhosts(int i) {
        int size = graph.start()[i];
        double balance = 0;
        for (int k = size; k < graph.end()[i]; k++) {
            if (graph.column()[k] < graph.rows()) {
                balance += graph.value()[k];
                graph.column()[size] = graph.column()[k];
                graph.value()[size++] = graph.value()[k];
            } else {
                balance -= graph.value()[k];
            }
        }
        graph.end()[i] = size;
        foreign[i] = balance < 0;
    }
}
