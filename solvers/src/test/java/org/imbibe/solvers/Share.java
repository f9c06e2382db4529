package org.imbibe.solvers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;

/**
 * One rank's rows of a system.
 *
 * @param unknowns for each local unknown, ghosts included, its number in the whole system
 */
record Share(LinearSystem system, List<Integer> unknowns) {
    /** Cuts each block into equal runs for the first {@code owners} ranks. */
    static Share of(LinearSystem whole, Communicator world, int owners) {
        SparseMatrix matrix = whole.matrix();
        int split = whole.split();
        int[] owner = new int[matrix.rows()];
        int[] index = new int[matrix.rows()];
        int[] counts = new int[owners];
        List<Integer> unknowns = new ArrayList<>();
        Map<Integer, Integer> local = new HashMap<>();
        for (int i = 0; i < owner.length; i++) {
            owner[i] = i < split ? i * owners / split : (i - split) * owners / (owner.length - split);
            index[i] = counts[owner[i]]++;
            if (owner[i] == world.rank()) {
                local.put(i, index[i]);
                unknowns.add(i);
            }
        }
        int owned = unknowns.size();
        Assembly assembly = new Assembly(owned);
        for (int i = 0; i < owned; i++) {
            for (int k = matrix.start()[unknowns.get(i)]; k < matrix.start()[unknowns.get(i) + 1]; k++) {
                if (local.putIfAbsent(matrix.column()[k], unknowns.size()) == null) {
                    unknowns.add(matrix.column()[k]);
                }
                assembly.add(i, local.get(matrix.column()[k]), matrix.value()[k]);
            }
        }
        List<Integer> ghosts = unknowns.subList(owned, unknowns.size());
        Halo halo = new Halo(
                world,
                owned,
                ghosts.stream().mapToInt(j -> owner[j]).toArray(),
                ghosts.stream().mapToInt(j -> index[j]).toArray());
        SparseMatrix rows = assembly.matrix();
        SparseMatrix part = new SparseMatrix(halo, rows.start(), rows.column(), rows.value());
        int first = (int) unknowns.stream().limit(owned).filter(i -> i < split).count();
        return new Share(new LinearSystem(part, first, whole.surrogate() == null ? null : part), unknowns);
    }

    double[] take(double[] whole) {
        return unknowns.stream().mapToDouble(i -> whole[i]).toArray();
    }
}
