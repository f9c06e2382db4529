package org.imbibe.solvers.factor;

import java.util.Arrays;
import java.util.Optional;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.RowBuilder;

/**
 * An order of elimination that keeps the fill small.
 *
 * @param order the unknowns, first to last
 * @param fill the entries of L, if pivots stay on the diagonal
 */
public record Elimination(int[] order, long fill) {
    /** The most unknowns: EJML clears a vector of this length for each column. */
    public static final int MOST_UNKNOWNS = 300_000;

    /** The most multiplications in one factorization. */
    public static final double MOST_WORK = 3e10;

    /** L and U take 12 bytes an entry each, and twice that while they grow. */
    private static final int BYTES_PER_FILL = 48;

    /** Plans the factorization of a matrix, unless it passes {@code mostWork} multiplications or another limit. */
    public static Optional<Elimination> plan(Csr matrix, double mostWork) {
        int size = matrix.rows();
        if (size > MOST_UNKNOWNS) {
            return Optional.empty();
        }
        double[] ones = new double[matrix.value().length];
        Arrays.fill(ones, 1);
        Csr pattern = matrix.with(ones);
        Csr transpose = pattern.transpose();
        Csr graph = RowBuilder.build(size, size, 8, Workers.SERIAL, (i, row, worker) -> {
            row.add(1, pattern, i);
            row.add(1, transpose, i);
        });
        int[] order = Dissection.order(graph);
        long fill = countFill(graph.permute(order), Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_FILL, mostWork);
        return fill < 0 ? Optional.empty() : Optional.of(new Elimination(order, fill));
    }

    /** Row i of L holds the paths of the elimination tree from each a_ij up to i. Returns −1 past a limit. */
    private static long countFill(Csr graph, long most, double mostWork) {
        int size = graph.rows();
        int[] parent = new int[size];
        int[] visited = new int[size];
        int[] height = new int[size];
        long fill = size;
        long work = 0;
        for (int i = 0; i < size; i++) {
            visited[i] = i;
            for (int k = graph.start()[i]; k < graph.end()[i]; k++) {
                for (int j = graph.column()[k]; j < i && visited[j] != i; j = parent[j]) {
                    visited[j] = i;
                    if (height[j] == 0) {
                        parent[j] = i;
                    }
                    work += 2L * height[j]++ + 1;
                    fill++;
                }
            }
            if (fill > most || work > mostWork) {
                return -1;
            }
        }
        return fill;
    }
}
