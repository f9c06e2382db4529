package org.imbibe.solvers.factor;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.imbibe.solvers.sparse.Csr;

/**
 * Nested dissection. Each part is cut along a level of a breadth-first search from its rim, and the cut is numbered after
 * both halves. Rows that are far longer than the others, such as those of wells, come last of all.
 */
final class Dissection {
    private static final int LEAF = 8;

    private final Csr graph;
    private final int[] order;
    private final int[] place;
    private final int[] level;
    private final int[] queue;
    private final ArrayDeque<int[]> parts = new ArrayDeque<>();

    private Dissection(Csr graph) {
        this.graph = graph;
        order = new int[graph.rows()];
        Arrays.setAll(order, i -> i);
        place = order.clone();
        level = new int[order.length];
        queue = new int[order.length];
    }

    /** Returns the order of elimination for a symmetric pattern. */
    static int[] order(Csr graph) {
        return new Dissection(graph).run();
    }

    private int[] run() {
        long longest = 6L * graph.entries() / Math.max(1, order.length);
        int sparse = order.length;
        for (int i = 0; i < order.length; i++) {
            if (graph.entries(i, i + 1) > longest) {
                move(i, --sparse);
            }
        }
        parts.push(new int[] {0, sparse});
        while (!parts.isEmpty()) {
            int[] part = parts.pop();
            int from = part[0];
            for (int k = from; k < part[1]; k++) {
                level[order[k]] = -1;
            }
            while (from < part[1]) {
                from = cutComponent(from, part[1]);
            }
        }
        return order;
    }

    /** Cuts the connected piece that holds the unknown at {@code from}, and returns where the other pieces begin. */
    private int cutComponent(int from, int to) {
        int count = search(order[from], from, to);
        for (int pass = 0; pass < 2 && count > LEAF; pass++) {
            for (int k = 0; k < count; k++) {
                level[queue[k]] = -1;
            }
            search(queue[count - 1], from, to);
        }
        for (int k = 0; k < count; k++) {
            move(queue[k], from + k);
        }
        if (count > LEAF && level[queue[count - 1]] >= 2) {
            int cut = bestLevel(count);
            int rest = from + count;
            for (int k = 0; k < count; k++) {
                if (level[queue[k]] == cut && touchesLevel(queue[k], cut + 1, from, from + count)) {
                    move(queue[k], --rest);
                }
            }
            parts.push(new int[] {from, rest});
        }
        return from + count;
    }

    /** The inner level that has the fewest unknowns for the product of the sizes of the halves. */
    private int bestLevel(int count) {
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        int begin = 1;
        for (int k = 2; k < count; k++) {
            if (level[queue[k]] != level[queue[begin]]) {
                double cost = (k - begin) / ((double) begin * (count - k));
                if (cost < least) {
                    least = cost;
                    best = level[queue[begin]];
                }
                begin = k;
            }
        }
        return best;
    }

    private int search(int root, int from, int to) {
        int count = 1;
        queue[0] = root;
        level[root] = 0;
        for (int head = 0; head < count; head++) {
            int i = queue[head];
            for (int k = graph.start()[i]; k < graph.end()[i]; k++) {
                int j = graph.column()[k];
                if (place[j] >= from && place[j] < to && level[j] < 0) {
                    level[j] = level[i] + 1;
                    queue[count++] = j;
                }
            }
        }
        return count;
    }

    private boolean touchesLevel(int i, int wanted, int from, int to) {
        for (int k = graph.start()[i]; k < graph.end()[i]; k++) {
            int j = graph.column()[k];
            if (place[j] >= from && place[j] < to && level[j] == wanted) {
                return true;
            }
        }
        return false;
    }

    private void move(int i, int target) {
        int other = order[target];
        order[place[i]] = other;
        place[other] = place[i];
        order[target] = i;
        place[i] = target;
    }
}
