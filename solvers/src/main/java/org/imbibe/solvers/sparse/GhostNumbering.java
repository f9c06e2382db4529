package org.imbibe.solvers.sparse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;

/** Numbers the unknowns of other processes as they are met. */
public final class GhostNumbering {
    private final Communicator processes;
    private final int owned;
    private final Map<Long, Integer> numbers = new LinkedHashMap<>();

    /** Starts after this process's own unknowns. */
    public GhostNumbering(Communicator processes, int owned) {
        this.processes = processes;
        this.owned = owned;
    }

    /** Returns the local number of the unknown that has some index on some rank. */
    public int number(int rank, int index) {
        return rank == processes.rank()
                ? index
                : numbers.computeIfAbsent((long) rank << Integer.SIZE | index, key -> owned + numbers.size());
    }

    /** Returns the numbering so far. All processes call this together. */
    public Halo halo() {
        int[] ranks = new int[numbers.size()];
        int[] indices = new int[numbers.size()];
        for (Map.Entry<Long, Integer> ghost : numbers.entrySet()) {
            ranks[ghost.getValue() - owned] = (int) (ghost.getKey() >> Integer.SIZE);
            indices[ghost.getValue() - owned] = ghost.getKey().intValue();
        }
        return new Halo(processes, owned, ranks, indices);
    }
}
