package org.imbibe.solvers;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.SparseMatrix;

/** Adds up the entries of a matrix. */
final class Assembly {
    private final List<TreeMap<Integer, Double>> rows = new ArrayList<>();

    Assembly(int size) {
        for (int i = 0; i < size; i++) {
            rows.add(new TreeMap<>());
        }
    }

    Assembly add(int i, int j, double value) {
        rows.get(i).merge(j, value, Double::sum);
        return this;
    }

    /** Adds a two-point flux. */
    void connect(int i, int j, double conductance) {
        add(i, i, conductance).add(j, j, conductance).add(i, j, -conductance).add(j, i, -conductance);
    }

    SparseMatrix matrix() {
        int[] start = new int[rows.size() + 1];
        for (int i = 0; i < rows.size(); i++) {
            start[i + 1] = start[i] + rows.get(i).size();
        }
        return new SparseMatrix(
                Halo.alone(rows.size()),
                start,
                rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(j -> j)
                        .toArray(),
                rows.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToDouble(v -> v)
                        .toArray());
    }
}
