package org.imbibe.discretization;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.mesh.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * The linear equations for the unknowns of an {@link EgSpace}, assembled again and again: {@link #clear}, add, {@link
 * #finish}, {@link #solve}. Each process adds what its own cells contribute, to any row, hanging nodes included. The
 * pattern is whatever has been added so far.
 *
 * <p>The matrix is a symmetric part, from which preconditioners are built, plus a remainder. Both must vanish on the
 * constants of each connected part of the symmetric one that has no {@link #hold}. Such constants stay near those of the first guess.
 */
public final class EgSystem {
    private final EgSpace space;
    private final Nodes nodes;
    private final Communicator communicator;
    private final Workers workers;
    private final GhostColumns columns;
    private final GrowingMatrix symmetric;
    private final GrowingMatrix remainder;
    private final double[] right;
    private final boolean[] held;
    private @Nullable Pattern pattern;
    private NullSpacePins anchors = new NullSpacePins(new int[0], 0);
    private double[] ties = new double[0];

    /** All processes call this together. */
    public EgSystem(EgSpace space) {
        this.space = space;
        nodes = space.nodes();
        communicator = space.mesh().halo().communicator();
        workers = space.mesh().workers();
        columns = new GhostColumns(space);
        symmetric = new GrowingMatrix(space.owned(), space.size());
        remainder = new GrowingMatrix(space.owned(), space.size());
        right = new double[space.size()];
        held = new boolean[space.owned()];
    }

    /** Returns the space of the unknowns. */
    public EgSpace space() {
        return space;
    }

    /** Sets the matrix and the right-hand side to zero. */
    public void clear() {
        symmetric.clear(workers);
        remainder.clear(workers);
        Arrays.fill(held, false);
        clearRight();
    }

    /**
     * Says how many entries most rows will get, which speeds up the first assembly. Later calls do nothing.
     *
     * @param node in the symmetric part of a node's row
     * @param cell in that of a cell's row
     * @param cellRemainder in the rest of a cell's row
     */
    public void expect(int node, int cell, int cellRemainder) {
        if (symmetric.untouched() && remainder.untouched()) {
            int ownNodes = nodes.halo().owned();
            symmetric.reserve(row -> row < ownNodes ? node : cell);
            remainder.reserve(row -> row < ownNodes ? 0 : cellRemainder);
        }
    }

    /** Sets only the right-hand side to zero, to solve again after {@link #finishRight}. */
    public void clearRight() {
        Arrays.fill(right, 0);
    }

    /** Adds to the symmetric part. The caller adds the mirrored entry too. */
    public void addSymmetric(int row, int column, double value) {
        if ((row | column) >= 0) {
            symmetric.add(row, column, value);
        } else {
            spread(symmetric, row, column, value);
        }
    }

    /** Moves a row's sums into the symmetric part. */
    void addSymmetric(int row, RowSums sums) {
        symmetric.add(row, sums);
    }

    /** Adds weight · (x_i − x_j)² / 2 to the energy. */
    public void link(int i, int j, double weight) {
        if ((i | j) >= 0) {
            symmetric.shift(i, j, weight);
            symmetric.shift(j, i, weight);
            return;
        }
        addSymmetric(i, i, weight);
        addSymmetric(i, j, -weight);
        addSymmetric(j, i, -weight);
        addSymmetric(j, j, weight);
    }

    /** Adds weight · (x_i − value)² / 2 to the energy, for an own unknown. Its connected part then has no free constant. */
    public void hold(int i, double weight, double value) {
        symmetric.add(i, i, weight);
        right[i] += weight * value;
        held[i] |= weight > 0;
    }

    /** Adds to the part of the matrix that preconditioners do not see. */
    public void addRemainder(int row, int column, double value) {
        if ((row | column) >= 0) {
            remainder.add(row, column, value);
        } else {
            spread(remainder, row, column, value);
        }
    }

    /** Moves a row's sums into the remainder. */
    void addRemainder(int row, RowSums sums) {
        remainder.add(row, sums);
    }

    /** Adds to the right-hand side. */
    public void addRight(int row, double value) {
        if (row >= 0) {
            right[row] += value;
            return;
        }
        for (int k = nodes.parentStart()[~row]; k < nodes.parentStart()[~row + 1]; k++) {
            right[space.ofNode(nodes.parents()[k])] += nodes.weights()[k] * value;
        }
    }

    /** Completes the system and hands it to a solver. All processes call this together. */
    public void finish(LinearSolver.Session session) {
        columns.deliver(symmetric::drainGhostRows, symmetric::add);
        columns.deliver(remainder::drainGhostRows, remainder::add);
        finishRight();
        if (pattern == null) {
            for (int row = 0; row < space.owned(); row++) {
                symmetric.add(row, row, 0);
            }
        }
        boolean symmetricGrew = symmetric.compress(workers) || symmetric.prune(workers);
        boolean remainderGrew = remainder.compress(workers);
        boolean grew = communicator.max(symmetricGrew || remainderGrew ? 1 : 0) > 0;
        if (grew || pattern == null) {
            Halo halo = columns.halo();
            SparseMatrix main = symmetric.view(halo);
            SparseMatrix rest = remainder.view(halo);
            pattern = new Pattern(
                    main,
                    rest,
                    communicator.max(remainder.isEmpty() ? 0 : 1) > 0 ? MatrixSum.pattern(main, rest, workers) : null);
        }
        if (grew || !anchors.suit(pattern.symmetric, held, workers)) {
            anchors = NullSpacePins.of(pattern.symmetric, held, workers);
        }
        tie(pattern.symmetric);
        SparseMatrix whole = pattern.sum == null ? pattern.symmetric : pattern.sum;
        if (pattern.sum != null) {
            MatrixSum.fill(pattern.symmetric, pattern.remainder, whole, workers);
        }
        session.update(
                new LinearSystem(whole, space.degree() > 0 ? nodes.halo().owned() : space.owned(), pattern.symmetric));
    }

    /** Completes the right-hand side alone. All processes call this together. */
    public void finishRight() {
        columns.deliver(this::drainGhostRight, (row, column, value) -> right[row] += value);
    }

    /**
     * Solves the finished system.
     *
     * @param unknowns a first guess, replaced by the solution with its ghosts
     * @param scale the size of residual that counts as 1, or 0 for that of the right-hand side
     * @return the number of iterations
     */
    public int solve(LinearSolver.Session session, double[] unknowns, double scale) {
        int size = Objects.requireNonNull(pattern).symmetric.columns();
        double[] load = Arrays.copyOf(right, size);
        for (int k = 0; k < ties.length; k++) {
            load[anchors.rows()[k]] += ties[k] * unknowns[anchors.rows()[k]];
        }
        double[] solution = Arrays.copyOf(unknowns, size);
        int iterations = session.solve(load, solution, scale);
        System.arraycopy(solution, 0, unknowns, 0, space.size());
        return iterations;
    }

    private void spread(GrowingMatrix matrix, int row, int column, double value) {
        if (row < 0) {
            for (int k = nodes.parentStart()[~row]; k < nodes.parentStart()[~row + 1]; k++) {
                spread(matrix, space.ofNode(nodes.parents()[k]), column, nodes.weights()[k] * value);
            }
        } else if (column < 0) {
            for (int k = nodes.parentStart()[~column]; k < nodes.parentStart()[~column + 1]; k++) {
                matrix.add(row, space.ofNode(nodes.parents()[k]), nodes.weights()[k] * value);
            }
        } else {
            matrix.add(row, column, value);
        }
    }

    private void drainGhostRight(GrowingMatrix.Entries target) {
        for (int row = space.owned(); row < right.length; row++) {
            if (right[row] != 0) {
                target.add(row, GhostColumns.RIGHT, right[row]);
                right[row] = 0;
            }
        }
    }

    /**
     * Doubles each anchor's diagonal. An unknown that no equation mentions gets the largest diagonal of an anchor, or of
     * the first cell, so that its equation has the size of the others.
     */
    private void tie(SparseMatrix matrix) {
        int[] places = new int[anchors.rows().length];
        double largest = matrix.rows() == 0 || space.degree() > 0 ? 0 : matrix.value()[matrix.start()[0]];
        for (int k = 0; k < places.length; k++) {
            int row = anchors.rows()[k];
            places[k] = Arrays.binarySearch(matrix.column(), matrix.start()[row], matrix.start()[row + 1], row);
            largest = Math.max(largest, matrix.value()[places[k]]);
        }
        largest = communicator.max(largest);
        ties = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            double diagonal = matrix.value()[places[k]];
            ties[k] = diagonal > 0 ? diagonal : largest > 0 ? largest : 1;
            matrix.value()[places[k]] += ties[k];
        }
    }

    /** The sum is null where no process has a remainder. */
    private record Pattern(
            SparseMatrix symmetric,
            SparseMatrix remainder,
            @Nullable SparseMatrix sum) {}
}
