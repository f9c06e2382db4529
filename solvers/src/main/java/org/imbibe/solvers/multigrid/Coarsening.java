package org.imbibe.solvers.multigrid;

import org.imbibe.solvers.sparse.Csr;

/**
 * The first pass of Ruge and Stüben: the unknown on which most others depend becomes coarse, those others become fine,
 * and what they depend on gains priority.
 */
final class Coarsening {
    static final int FINE = -1;
    private static final int UNDECIDED = -2;

    private final Csr dependencies;
    private final Csr dependents;
    private final int size;
    private final int[] state;
    private final int[] priority;

    // One circular queue for each priority p, whose sentinel is the link at size + p.
    private final int[] next;
    private final int[] previous;
    private int top;

    private Coarsening(Csr strong) {
        dependencies = strong;
        dependents = strong.transpose();
        size = strong.rows();
        state = new int[size];
        priority = new int[size];
        int most = 0;
        for (int i = 0; i < size; i++) {
            priority[i] = dependents.end()[i] - dependents.start()[i];
            most = Math.max(most, priority[i]);
        }
        next = new int[size + 2 * most + 1];
        previous = new int[next.length];
        for (int link = size; link < next.length; link++) {
            next[link] = link;
            previous[link] = link;
        }
    }

    /** Returns for each unknown its number on the coarse level, or {@link #FINE}. */
    static int[] select(Strength strength) {
        return new Coarsening(strength.graph()).run(strength.foreign());
    }

    /** Counts the coarse unknowns in a selection. */
    static int count(int[] coarse) {
        int last = coarse.length - 1;
        while (last >= 0 && coarse[last] == FINE) {
            last--;
        }
        return last < 0 ? 0 : coarse[last] + 1;
    }

    /** Foreign unknowns stay coarse, as interpolation does not cross processes. */
    private int[] run(boolean[] foreign) {
        for (int i = 0; i < size; i++) {
            if (dependencies.start()[i] == dependencies.end()[i]) {
                state[i] = FINE;
            } else {
                state[i] = UNDECIDED;
                enqueue(i);
            }
        }
        while (top >= 0) {
            int i = next[size + top];
            if (i >= size) {
                top--;
            } else {
                decide(i);
            }
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            state[i] = state[i] == FINE && !foreign[i] ? FINE : count++;
        }
        return state;
    }

    private void decide(int i) {
        dequeue(i);
        if (priority[i] == 0 && reachesCoarse(i)) {
            state[i] = FINE;
            return;
        }
        state[i] = 0;
        for (int k = dependents.start()[i]; k < dependents.end()[i]; k++) {
            int j = dependents.column()[k];
            if (state[j] == UNDECIDED) {
                state[j] = FINE;
                dequeue(j);
                promoteDependencies(j, 1);
            }
        }
        promoteDependencies(i, -1);
    }

    /** Whether interpolation, which reaches over two strong connections, would find a coarse unknown. */
    private boolean reachesCoarse(int i) {
        for (int k = dependencies.start()[i]; k < dependencies.end()[i]; k++) {
            int j = dependencies.column()[k];
            for (int l = dependencies.start()[j]; l < dependencies.end()[j]; l++) {
                if (state[dependencies.column()[l]] >= 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void promoteDependencies(int i, int change) {
        for (int k = dependencies.start()[i]; k < dependencies.end()[i]; k++) {
            int j = dependencies.column()[k];
            if (state[j] == UNDECIDED) {
                dequeue(j);
                priority[j] += change;
                enqueue(j);
            }
        }
    }

    private void enqueue(int i) {
        int sentinel = size + priority[i];
        previous[i] = previous[sentinel];
        next[i] = sentinel;
        next[previous[i]] = i;
        previous[sentinel] = i;
        top = Math.max(top, priority[i]);
    }

    private void dequeue(int i) {
        next[previous[i]] = next[i];
        previous[next[i]] = previous[i];
    }
}
