package org.imbibe.solvers.factor;

import java.util.Arrays;
import org.imbibe.solvers.sparse.Csr;

/** Orders the unknowns of a transport matrix along the flow, which makes the matrix nearly lower triangular. */
final class Downwind {
    /** Unknown j lies upwind of i if |a_ij| exceeds |a_ji| by this factor. */
    private static final double MARGIN = 1.2;

    private Downwind() {}

    /** Lists each unknown after those upwind of it, as far as cycles allow, by depth-first search. */
    static int[] order(Csr matrix) {
        int size = matrix.rows();
        int[] order = new int[size];
        int[] stack = new int[size];
        int[] cursor = Arrays.copyOf(matrix.start(), size);
        boolean[] seen = new boolean[size];
        int count = 0;
        for (int root = 0; root < size; root++) {
            int depth = seen[root] ? -1 : 0;
            stack[0] = root;
            while (depth >= 0) {
                int i = stack[depth];
                seen[i] = true;
                int j = nextUpwind(matrix, i, cursor, seen);
                if (j >= 0) {
                    stack[++depth] = j;
                } else {
                    order[count++] = stack[depth--];
                }
            }
        }
        return order;
    }

    private static int nextUpwind(Csr matrix, int i, int[] cursor, boolean[] seen) {
        while (cursor[i] < matrix.end()[i]) {
            int k = cursor[i]++;
            int j = matrix.column()[k];
            if (!seen[j] && Math.abs(matrix.value()[k]) > MARGIN * Math.abs(matrix.get(j, i))) {
                return j;
            }
        }
        return -1;
    }
}
