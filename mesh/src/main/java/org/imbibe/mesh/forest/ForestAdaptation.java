package org.imbibe.mesh.forest;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;
import org.imbibe.mesh.Mesh;

/** One round of adaptation, in which no cell moves by more than one level. */
final class ForestAdaptation {
    private final ForestTopology topology;
    private final Forest forest;
    private final ElementHierarchy hierarchy;

    /** For each cell and ghost: 1 if it is split, -1 if it is merged, or else 0. */
    private final double[] moves;

    /** For each vertex, a bit for every level at which it is a corner of a cell that is split in this round. */
    private final int[] splitting;

    private ForestAdaptation(ForestTopology topology) {
        this.topology = topology;
        forest = topology.forest;
        hierarchy = topology.hierarchy;
        moves = new double[forest.halo.size()];
        splitting = new int[hierarchy.vertices.count()];
    }

    /** Does what {@link Mesh#adapt} describes, and returns the same forest if nothing changes. */
    static Forest run(ForestTopology first, int[] wanted, Mesh.Mergeable mergeable) {
        Forest start = first.forest;
        // The deepest level, the longest jump, and the cells that all jumps make.
        double[] extremes = new double[3];
        for (int cell = 0; cell < start.own.count(); cell++) {
            extremes[0] = Math.max(extremes[0], wanted[cell]);
            int jump = Math.max(wanted[cell], start.level(cell)) - start.level(cell);
            extremes[1] = Math.max(extremes[1], jump);
            extremes[2] += jump == 0 ? 0 : Math.scalb(1.0, start.coarse.reference().splitAxes * jump);
        }
        start.communicator.max(extremes);
        if (extremes[0] > Mesh.DEEPEST_LEVEL) {
            throw new InputException(
                    "adapt.max-level", "expected at most " + Mesh.DEEPEST_LEVEL + " levels, not " + (int) extremes[0]);
        }
        if (extremes[0] > 0) {
            ForestSource.requireRefinable(start.coarse, "refinement");
        }
        requireRoom(extremes[2]);
        Forest forest = start;
        for (int rounds = Math.max(1, (int) extremes[1]); rounds > 0; rounds--) {
            int[] source = RefinementMap.sources(start.own, forest.own);
            ForestAdaptation round = new ForestAdaptation(forest == start ? first : new ForestTopology(forest));
            round.split(cell -> wanted[source[cell]]);
            if (rounds == 1) {
                round.merge(start, source, wanted, mergeable);
            }
            forest = round.apply();
        }
        return forest;
    }

    /** Splitting a cell can only force coarser ones to split, so one sweep from the finest level down settles all. */
    private void split(IntUnaryOperator wanted) {
        int[] first = new int[Mesh.DEEPEST_LEVEL + 1];
        Arrays.fill(first, -1);
        int[] next = new int[moves.length];
        int finest = 0;
        for (int cell = moves.length - 1; cell >= 0; cell--) {
            int level = forest.level(cell);
            next[cell] = first[level];
            first[level] = cell;
            finest = Math.max(finest, level);
        }
        boolean finerSplit = false;
        for (int level = (int) forest.communicator.max(finest); level >= 0; level--) {
            for (int cell = first[level]; cell >= 0 && cell < forest.own.count(); cell = next[cell]) {
                if (wanted.applyAsInt(cell) > level || finerSplit && touchesSplitting(cell, level + 1)) {
                    moves[cell] = 1;
                }
            }
            forest.halo.share(moves);
            finerSplit = false;
            for (int cell = first[level]; cell >= 0; cell = next[cell]) {
                if (moves[cell] > 0) {
                    hierarchy.stamp(hierarchy.elementOf[cell], splitting);
                    finerSplit = true;
                }
            }
        }
    }

    private boolean touchesSplitting(int cell, int level) {
        for (int at = topology.hangingStart[cell]; at < topology.hangingStart[cell + 1]; at++) {
            if ((splitting[topology.hanging[at]] >> level & 1) != 0) {
                return true;
            }
        }
        return hierarchy.stamped(hierarchy.elementOf[cell], splitting, level) != 0;
    }

    private void merge(Forest start, int[] source, int[] wanted, Mesh.Mergeable mergeable) {
        int family = forest.coarse.reference().children;
        for (int cell = 0, willing = 0; cell < forest.own.count(); cell++) {
            int level = forest.level(cell);
            boolean agrees = level > 0
                    && wanted[source[cell]] < level
                    && start.level(source[cell]) == level
                    && free(cell, level);
            willing = !agrees ? 0 : forest.own.followsSibling(cell) ? willing + 1 : 1;
            if (willing == family && mergeable.test(source[cell + 1 - family], family)) {
                Arrays.fill(moves, cell + 1 - family, cell + 1, -1);
            }
        }
    }

    /** Returns whether a cell touches no element of its level that is split, or is about to be. */
    private boolean free(int cell, int level) {
        int element = hierarchy.elementOf[cell];
        return hierarchy.stamped(element, hierarchy.splitLevels, level) == 0
                && hierarchy.stamped(element, splitting, level) == 0
                && !forest.ghosts.pinned().get(cell);
    }

    private Forest apply() {
        Leaves old = forest.own;
        int family = forest.coarse.reference().children;
        long count = 0;
        boolean changed = false;
        for (int cell = 0; cell < old.count(); cell += moves[cell] < 0 ? family : 1) {
            count += moves[cell] > 0 ? family : 1;
            changed |= moves[cell] != 0;
        }
        double[] verdict = {changed ? 1 : 0, (double) count};
        forest.communicator.max(verdict);
        requireRoom(verdict[1]);
        if (verdict[0] == 0) {
            return forest;
        }
        Leaves leaves = new Leaves((int) count);
        for (int cell = 0, leaf = 0; cell < old.count(); cell += moves[cell] < 0 ? family : 1) {
            int tree = old.trees()[cell];
            long code = old.codes()[cell];
            if (moves[cell] > 0) {
                for (int child = 0; child < family; child++) {
                    leaves.set(leaf++, tree, Leaves.child(code, child));
                }
            } else {
                leaves.set(leaf++, tree, moves[cell] < 0 ? Leaves.ancestor(code, Leaves.level(code) - 1) : code);
            }
        }
        return forest.with(leaves);
    }

    private static void requireRoom(double cells) {
        if (cells > Mesh.MOST_CELLS) {
            throw new SimulationException("refinement would give one process more than " + Mesh.MOST_CELLS
                    + " cells; lower adapt.max-level, or run on more processes");
        }
    }
}
