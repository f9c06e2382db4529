package org.imbibe.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;

/**
 * One or two Laplacians on a square grid, the second driven by the first, in strips of equal height. The solution is
 * known. Unknowns are named by block · side² + point.
 */
final class StripProblem {
    private final int side;
    private final int points;
    private final int strip;
    private final int blocks;
    private final List<Integer> unknowns = new ArrayList<>();
    private final Halo halo;
    private final int[] start;
    private final int[] column;

    StripProblem(Communicator world, int owners, int side, int blocks) {
        this.side = side;
        this.blocks = blocks;
        points = side * side;
        strip = points / owners;
        IntStream.range(0, blocks * points)
                .filter(u -> owner(u) == world.rank())
                .forEach(unknowns::add);
        int owned = unknowns.size();
        Map<Integer, Integer> local = new HashMap<>();
        IntStream.range(0, owned).forEach(i -> local.put(unknowns.get(i), i));
        start = new int[owned + 1];
        IntStream.Builder columns = IntStream.builder();
        for (int i = 0; i < owned; i++) {
            int[] row = neighbours(unknowns.get(i));
            Arrays.stream(row)
                    .map(u -> local.computeIfAbsent(u, this::addGhost))
                    .sorted()
                    .forEach(columns);
            start[i + 1] = start[i] + row.length;
        }
        column = columns.build().toArray();
        List<Integer> ghosts = unknowns.subList(owned, unknowns.size());
        halo = new Halo(
                world,
                owned,
                ghosts.stream().mapToInt(this::owner).toArray(),
                ghosts.stream().mapToInt(u -> u / points * strip + u % strip).toArray());
    }

    private int addGhost(int unknown) {
        unknowns.add(unknown);
        return unknowns.size() - 1;
    }

    private int owner(int unknown) {
        return unknown % points / strip;
    }

    private int[] neighbours(int unknown) {
        int point = unknown % points;
        int[] near = IntStream.of(point - side, point - 1, point, point + 1, point + side)
                .filter(p -> p >= 0 && p < points && Math.abs(p % side - point % side) <= 1)
                .toArray();
        return IntStream.rangeClosed(0, unknown / points)
                .flatMap(block -> Arrays.stream(near).map(p -> block * points + p))
                .toArray();
    }

    /** Returns the matrix in SI size, with a multiple of the identity added; always on the same pattern. */
    LinearSystem system(double shift) {
        double[] value = new double[column.length];
        for (int i = 0; i < halo.owned(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                value[k] =
                        1e-12 * (unknowns.get(column[k]) % points == unknowns.get(i) % points ? 4 + shift / side : -1);
            }
        }
        return new LinearSystem(new SparseMatrix(halo, start, column, value), halo.owned() / blocks, null);
    }

    double[] right(LinearSystem system) {
        double[] right = new double[halo.size()];
        for (int i = 0; i < halo.owned(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                right[i] += system.matrix().value()[k] * exact(column[k]);
            }
        }
        return right;
    }

    /** The greatest error, ghosts included. */
    double error(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - exact(i)))
                .max()
                .orElse(0);
    }

    private double exact(int i) {
        return 1 + Math.sin(unknowns.get(i));
    }
}
