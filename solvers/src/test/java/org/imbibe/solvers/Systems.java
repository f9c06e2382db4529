package org.imbibe.solvers;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.api.solver.SparseMatrix;

/** Model systems on boxes, and the measures of a solution. */
final class Systems {
    /** A darcy over a centipoise. */
    static final double MOBILITY = 1e-9;

    private Systems() {}

    /** Mobilities whose logarithms are uniform over the contrast, constant on square patches of cells. */
    static IntToDoubleFunction patches(int[] cells, int patch, double contrast, long seed) {
        return cell -> {
            long key = seed;
            for (int axis = 0; axis < cells.length; axis++) {
                key = key * 100_003 + cell / stride(cells, axis, 0) % cells[axis] / patch;
            }
            return MOBILITY * Math.pow(contrast, -new SplittableRandom(key).nextDouble());
        };
    }

    private static int stride(int[] cells, int axis, int extra) {
        return Arrays.stream(cells, 0, axis).reduce(1, (product, count) -> product * (count + extra));
    }

    /**
     * The shape of an enriched Galerkin pressure system: multilinear elements, then two-point fluxes between cells that
     * also feel the nodes. The first node and the first cell hold the level.
     */
    static LinearSystem pressure(int[] cells, double[] spacing, IntToDoubleFunction mobility) {
        int dimension = cells.length;
        int nodes = stride(cells, dimension, 1);
        int count = stride(cells, dimension, 0);
        double volume = Arrays.stream(spacing).reduce(1, (a, b) -> a * b);
        double[][] stiffness = stiffness(spacing, volume);
        Assembly assembly = new Assembly(nodes + count);
        for (int cell = 0; cell < count; cell++) {
            int[] corner = corners(cells, cell);
            double own = mobility.applyAsDouble(cell);
            for (int a = 0; a < corner.length; a++) {
                for (int b = 0; b < corner.length; b++) {
                    assembly.add(corner[a], corner[b], own * stiffness[a][b]);
                }
            }
            for (int axis = 0; axis < dimension; axis++) {
                int step = stride(cells, axis, 0);
                if (cell / step % cells[axis] + 1 < cells[axis]) {
                    double harmonic = 2 / (1 / own + 1 / mobility.applyAsDouble(cell + step));
                    double conductance = harmonic * volume / (spacing[axis] * spacing[axis]);
                    assembly.connect(nodes + cell, nodes + cell + step, 2 * conductance);
                    for (int a = 0; a < corner.length; a++) {
                        double flux = (1 - 2 * (a >> axis & 1)) * 2 * conductance / corner.length;
                        assembly.add(nodes + cell, corner[a], flux).add(nodes + cell + step, corner[a], -flux);
                    }
                }
            }
        }
        double hold = mobility.applyAsDouble(0) * stiffness[0][0];
        return new LinearSystem(assembly.add(0, 0, hold).add(nodes, nodes, hold).matrix(), nodes, null);
    }

    /** The five-point Laplacian of n × n cells on 32 × 32 patches, as its own surrogate, held at the first cell. */
    static LinearSystem laplacian(int n, double contrast) {
        double[] mobility = new double[n * n];
        Arrays.setAll(mobility, patches(new int[] {n, n}, n / 32, contrast, 1));
        int[] start = new int[n * n + 1];
        int[] column = new int[5 * n * n];
        double[] value = new double[column.length];
        int count = 0;
        for (int i = 0; i < n * n; i++) {
            int diagonal = count + (i >= n ? 1 : 0) + (i % n > 0 ? 1 : 0);
            for (int j : new int[] {i - n, i - 1, i, i + 1, i + n}) {
                if (j >= 0 && j < n * n && Math.abs(j % n - i % n) <= 1) {
                    double conductance = j == i ? 0 : 2 / (1 / mobility[i] + 1 / mobility[j]);
                    column[count] = j;
                    value[count++] -= conductance;
                    value[diagonal] += conductance;
                }
            }
            start[i + 1] = count;
        }
        value[0] *= 2;
        SparseMatrix matrix = new SparseMatrix(Halo.alone(n * n), start, column, value);
        return new LinearSystem(matrix, n * n, matrix);
    }

    private static int[] corners(int[] cells, int cell) {
        int[] corner = new int[1 << cells.length];
        for (int axis = 0; axis < cells.length; axis++) {
            int index = cell / stride(cells, axis, 0) % cells[axis];
            int step = stride(cells, axis, 1);
            for (int a = 0; a < corner.length; a++) {
                corner[a] += (index + (a >> axis & 1)) * step;
            }
        }
        return corner;
    }

    private static double[][] stiffness(double[] spacing, double volume) {
        int size = 1 << spacing.length;
        double[][] stiffness = new double[size][size];
        for (int pair = 0; pair < size * size; pair++) {
            int differ = pair / size ^ pair % size;
            for (int axis = 0; axis < spacing.length; axis++) {
                double term = volume / (spacing[axis] * spacing[axis]);
                for (int other = 0; other < spacing.length; other++) {
                    boolean apart = (differ >> other & 1) == 1;
                    term *= other == axis ? (apart ? -1 : 1) : (apart ? 1 / 6.0 : 1 / 3.0);
                }
                stiffness[pair / size][pair % size] += term;
            }
        }
        return stiffness;
    }

    /**
     * The Jacobian of an implicit step on n × n cells: upwind advection in a meandering flow at a Courant number, and
     * diffusion that vanishes ahead of a front.
     */
    static LinearSystem transport(int n, double courant, double diffusion) {
        Assembly assembly = new Assembly(n * n);
        for (int i = 0; i < n * n; i++) {
            assembly.add(i, i, 1);
            for (int j : new int[] {i % n + 1 < n ? i + 1 : -1, i + n < n * n ? i + n : -1}) {
                if (j >= 0) {
                    double flux = courant * (j == i + 1 ? -1 : 2 * Math.sin(12.0 * (i % n) / n));
                    double forth = Math.max(flux, 0) + diffusion * Math.pow(Math.max(0, 0.7 - (i % n + 0.5) / n), 2);
                    double back = Math.max(-flux, 0) + diffusion * Math.pow(Math.max(0, 0.7 - (j % n + 0.5) / n), 2);
                    assembly.add(i, i, forth).add(j, i, -forth).add(j, j, back).add(i, j, -back);
                }
            }
        }
        return new LinearSystem(assembly.matrix());
    }

    /** A source in the last unknown of each block. */
    static double[] sources(LinearSystem system) {
        double[] right = new double[system.matrix().rows()];
        right[system.split() - 1] = 1e-5;
        right[right.length - 1] = 1e-5;
        return right;
    }

    static double[] random(int size, long seed) {
        return new SplittableRandom(seed).doubles(size).toArray();
    }

    static double[] multiply(SparseMatrix matrix, double[] x) {
        double[] y = new double[matrix.rows()];
        for (int i = 0; i < y.length; i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                y[i] += matrix.value()[k] * x[matrix.column()[k]];
            }
        }
        return y;
    }

    /** Returns |a − b| / |b|. */
    static double distance(double[] a, double[] b) {
        double difference = IntStream.range(0, b.length)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .sum();
        return Math.sqrt(difference / Arrays.stream(b).map(v -> v * v).sum());
    }

    static double residual(LinearSystem system, double[] right, double[] x) {
        return distance(multiply(system.matrix(), x), right);
    }

    /** Fills a plugin's injected field, as the host does. */
    static <T> T on(Workers workers, T plugin) {
        try {
            plugin.getClass().getDeclaredField("workers").set(plugin, workers);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
        }
        return plugin;
    }

    static Preconditioner multigrid() {
        return on(Workers.SERIAL, new AlgebraicMultigrid());
    }

    static Preconditioner triangular() {
        return on(Workers.SERIAL, new BlockTriangular());
    }

    static Preconditioner diagonal() {
        return on(Workers.SERIAL, new BlockDiagonal());
    }

    static Gmres gmres(Preconditioner preconditioner, double tolerance) {
        Gmres gmres = on(Workers.SERIAL, new Gmres());
        gmres.preconditioner = preconditioner;
        gmres.tolerance = tolerance;
        gmres.fallback = false;
        return gmres;
    }

    static int solve(LinearSolver solver, LinearSystem system, double[] right, double[] x) {
        try (LinearSolver.Session session = solver.open()) {
            session.update(system);
            return session.solve(right, x, 0);
        }
    }
}
